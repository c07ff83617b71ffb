// Field-level validators with onChangeListenTo, and a selector for validity.
import { useForm } from '@tanstack/react-form';
import { mount, names, rendered, values } from './shared.jsx';

function validatorsFor(index) {
  const other = index % 2 ? names[index - 1] : undefined;
  const onChange = ({ value, fieldApi }) => {
    if (!value) return 'required';
    if (value.length > 20) return 'too long';
    return other && value === fieldApi.form.getFieldValue(other) ? 'must differ' : undefined;
  };
  return other ? { onChange, onChangeListenTo: [other] } : { onChange };
}
const validators = names.map((_, index) => validatorsFor(index));

function drawField({ name, state, handleChange }) {
  rendered();
  return (
    <div>
      <input name={name} value={state.value} onChange={(event) => handleChange(event.target.value)} />
      <span id={`${name}-error`}>{state.meta.errors[0]}</span>
    </div>
  );
}

function drawSave(isValid) {
  rendered();
  return <button disabled={!isValid}>Save</button>;
}

function Page() {
  rendered();
  const form = useForm({ defaultValues: values });
  return (
    <>
      {names.map((name, index) => (
        <form.Field key={name} name={name} validators={validators[index]}>
          {drawField}
        </form.Field>
      ))}
      <form.Subscribe selector={(state) => state.isValid}>{drawSave}</form.Subscribe>
    </>
  );
}

mount(<Page />);
