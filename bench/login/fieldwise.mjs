import { createForm, entity, equal, library, text } from '../../dist/index.js';

export { FormProvider, useField } from '../../dist/react/index.js';

const Login = entity('Login', {
  email: text({ required: true, format: 'email' }),
  password: text({ required: true }),
  confirm: text(),
});
const form = createForm(library({ confirmed: equal(Login.password, Login.confirm) }), Login);
form.include(Login);
export const set = (name, value) => form.field(name).input(value);
export const error = (name) => form.field(name).problems[0]?.message;
