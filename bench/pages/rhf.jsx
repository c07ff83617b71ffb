// Uncontrolled inputs and an exact subscription for each field. Validity comes from `errors`, as `isValid` checks every field.
import { useForm, useFormState } from 'react-hook-form';
import { mount, names, rendered, values } from './shared.jsx';

function Field({ name, index, register, control }) {
  rendered();
  const { errors } = useFormState({ control, name, exact: true });
  const cross =
    index % 2
      ? { validate: (value, all) => value !== all[names[index - 1]] || 'must differ' }
      : { deps: names[index + 1] };
  return (
    <div>
      <input {...register(name, { required: 'required', maxLength: { value: 20, message: 'too long' }, ...cross })} />
      <span id={`${name}-error`}>{errors[name]?.message}</span>
    </div>
  );
}

function Save({ control }) {
  rendered();
  return <button disabled={Object.keys(useFormState({ control }).errors).length > 0}>Save</button>;
}

function Page() {
  rendered();
  const { register, control } = useForm({ mode: 'onChange', defaultValues: values });
  return (
    <>
      {names.map((name, index) => (
        <Field key={name} name={name} index={index} register={register} control={control} />
      ))}
      <Save control={control} />
    </>
  );
}

mount(<Page />);
