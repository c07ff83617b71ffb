import { createFormControl } from 'react-hook-form';

const form = createFormControl({ mode: 'onChange', defaultValues: { email: '', password: '', confirm: '' } });
const inputs = {
  email: form.register('email', { required: 'required', pattern: { value: /^\S+@\S+\.\S+$/, message: 'email' } }),
  password: form.register('password', { deps: 'confirm', required: 'required' }),
  confirm: form.register('confirm', { validate: (v, all) => v === all.password || 'mismatch' }),
};
export const set = (name, value) => inputs[name].onChange({ type: 'change', target: { name, value } });
export const error = (name) => form.getFieldState(name).error?.message;
