import { createForm } from 'final-form';
const form = createForm({
  onSubmit() {},
  validate: (v) => ({
    email: !v.email ? 'required' : /^\S+@\S+\.\S+$/.test(v.email) ? undefined : 'email',
    password: v.password ? undefined : 'required',
    confirm: v.confirm === v.password ? undefined : 'mismatch',
  }),
});
for (const name of ['email', 'password', 'confirm']) form.registerField(name, () => {}, { error: true });
export const set = form.change;
export const error = (name) => form.getFieldState(name).error;
