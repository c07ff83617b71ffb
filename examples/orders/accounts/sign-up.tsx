import { createForm, library } from 'fieldwise';
import { Field } from 'fieldwise/react';
import { show } from '../page/show.js';
import { wording } from '../words/index.js';
import { AccountCard } from './account-card.js';
import { Accounts, SignUp } from './model.js';
import * as accountRules from './rules.js';
import { remoteAccounts } from './service.js';

const form = createForm(library(accountRules), SignUp, {}, wording);
form.provide(Accounts, remoteAccounts);

show(
  'Sign up',
  form,
  <AccountCard
    title="Create an account"
    action="Sign up"
    url="/api/orders/accounts"
    greeting="Welcome, {name}"
    next="Log in"
  >
    <Field of={SignUp.name} autoComplete="username" />
    <Field of={SignUp.email} autoComplete="email" />
    <Field of={SignUp.password} type="password" autoComplete="new-password" />
    <Field of={SignUp.confirmation} type="password" autoComplete="new-password" />
  </AccountCard>,
);
