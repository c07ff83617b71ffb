import { context, entity, text } from 'fieldwise';

export const SignUp = entity('SignUp', {
  name: text({
    label: 'User name',
    description: 'Letters a to z and digits. “admin” is taken.',
    required: true,
    minLength: 3,
    maxLength: 30,
    pattern: /^[a-z\d]+$/i,
    trim: true,
  }),
  email: text({ label: 'E-mail', required: true, format: 'email', maxLength: 254, trim: true }),
  password: text({
    description: 'At least 10 characters. “password123” is refused when you submit.',
    required: true,
    minLength: 10,
    maxLength: 200,
  }),
  confirmation: text({ label: 'Repeat the password' }),
});

export const LogIn = entity('LogIn', {
  name: text({ label: 'User name', required: true, maxLength: 30, trim: true }),
  password: text({ required: true, maxLength: 200 }),
});

/** What the slow rules ask. The page answers over HTTP, and the server from its own data. */
export interface AccountService {
  isTaken(name: string, signal: AbortSignal): Promise<boolean> | boolean;
  isCommon(password: string, signal: AbortSignal): Promise<boolean> | boolean;
}

export const Accounts = context<AccountService>('accounts');
