import { asyncRule, equal, filled } from 'fieldwise';
import { Accounts, SignUp } from './model.js';

export const NAME_TAKEN = 'That name is taken';

export const passwordsMatch = equal(SignUp.password, SignUp.confirmation, { message: 'The passwords differ' });

export const nameFree = asyncRule(
  [filled(SignUp.name), Accounts],
  async (name, accounts, { signal }) => ((await accounts.isTaken(name, signal)) ? NAME_TAKEN : undefined),
  { debounce: 400 },
);

/** Only at submit, so that no half-typed password leaves the page. */
export const passwordUncommon = asyncRule(
  [filled(SignUp.password), Accounts],
  async (password, accounts, { signal }) =>
    (await accounts.isCommon(password, signal)) ? 'That password is too common' : undefined,
  { when: 'submit' },
);
