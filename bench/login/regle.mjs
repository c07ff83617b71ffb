import { reactive } from 'vue';
import { useRegle } from '@regle/core';
import { required, email, sameAs } from '@regle/rules';
const state = reactive({ email: '', password: '', confirm: '' });
const { r$ } = useRegle(state, {
  email: { required, email },
  password: { required },
  confirm: { sameAs: sameAs(() => state.password) },
});
export const set = (name, value) => {
  state[name] = value;
};
export const error = (name) => r$[name].$errors[0];
