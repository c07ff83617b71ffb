import { FormApi, FieldApi } from '@tanstack/form-core';
const form = new FormApi({ defaultValues: { email: '', password: '', confirm: '' } });
form.mount();
const fields = {};
for (const [name, validators] of Object.entries({
  email: { onChange: ({ value }) => (!value ? 'required' : /^\S+@\S+\.\S+$/.test(value) ? undefined : 'email') },
  password: { onChange: ({ value }) => (value ? undefined : 'required') },
  confirm: {
    onChangeListenTo: ['password'],
    onChange: ({ value }) => (value === form.getFieldValue('password') ? undefined : 'mismatch'),
  },
}))
  (fields[name] = new FieldApi({ form, name, validators })).mount();
export const set = (name, value) => fields[name].handleChange(value);
export const error = (name) => fields[name].state.meta.errors[0];
