import { createForm } from '@formily/core';
const form = createForm();
const fields = {
  email: form.createField({ name: 'email', required: true, validator: 'email' }),
  password: form.createField({ name: 'password', required: true }),
  confirm: form.createField({
    name: 'confirm',
    reactions: (f) => {
      f.selfErrors = f.value === form.values.password ? [] : ['mismatch'];
    },
  }),
};
export const set = (name, value) => fields[name].onInput(value);
export const error = (name) => fields[name].selfErrors[0];
