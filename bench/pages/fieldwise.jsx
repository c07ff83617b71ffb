import { createForm, entity, library, rule, text } from '../../dist/index.js';
import { FormProvider, useField, useFormState } from '../../dist/react/index.js';
import { mount, names, rendered, values } from './shared.jsx';

const Model = entity('Model', Object.fromEntries(names.map((name) => [name, text({ required: true, maxLength: 20 })])));
const differs = (value, other) => (value === other ? 'must differ' : undefined);
const rules = library(
  names.flatMap((name, index) =>
    index % 2 ? rule([Model[name], Model[names[index - 1]]], differs, { on: Model[name] }) : [],
  ),
);
const form = createForm(rules, Model, values, {
  show: 'always',
  messages: { required: 'required', maxLength: 'too long' },
});

function Field({ name }) {
  rendered();
  const field = useField(Model[name]);
  return (
    <div>
      <input {...field.inputProps} />
      <span id={`${name}-error`}>{field.shown[0]?.message}</span>
    </div>
  );
}

function Save() {
  rendered();
  return <button disabled={!useFormState(({ valid }) => valid)}>Save</button>;
}

mount(
  <FormProvider form={form}>
    {names.map((name) => (
      <Field key={name} name={name} />
    ))}
    <Save />
  </FormProvider>,
);
