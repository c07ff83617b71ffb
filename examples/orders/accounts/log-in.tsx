import { createForm, library } from 'fieldwise';
import { Field } from 'fieldwise/react';
import { show } from '../page/show.js';
import { wording } from '../words/index.js';
import { AccountCard } from './account-card.js';
import { LogIn } from './model.js';

show(
  'Log in',
  createForm(library(), LogIn, {}, wording),
  <AccountCard
    title="Log in to your account"
    action="Log in"
    url="/api/orders/accounts/log-in"
    greeting="Welcome back, {name}"
    next="Order desk"
  >
    <Field of={LogIn.name} autoComplete="username" />
    <Field of={LogIn.password} type="password" autoComplete="current-password" />
  </AccountCard>,
);
