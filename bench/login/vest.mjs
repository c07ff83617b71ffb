import { create, test, enforce } from 'vest';
import 'vest/email';
const data = { email: '', password: '', confirm: '' };
const suite = create((d) => {
  test('email', 'required', () => {
    enforce(d.email).isNotBlank();
  });
  test('email', 'email', () => {
    enforce(d.email).isEmail();
  });
  test('password', 'required', () => {
    enforce(d.password).isNotBlank();
  });
  test('confirm', 'mismatch', () => {
    enforce(d.confirm).equals(d.password);
  });
});
export const set = (name, value) => {
  data[name] = value;
  suite.run(data);
};
export const error = (name) => suite.get().getError(name);
