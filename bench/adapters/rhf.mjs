// react-hook-form createFormControl, mode onChange, built-in validation with deps, exact per-field subscriptions.
// Default subscribes to formState.isValid. Variant :errors derives validity from the errors object instead.
import { createFormControl } from 'react-hook-form';
import { check } from '../lib/models.mjs';
import { settle } from '../lib/util.mjs';
export async function build(model, seen, variant) {
  const { fields } = model;
  const form = createFormControl({ mode: 'onChange', defaultValues: model.values });
  const handlers = fields.map((f) => {
    const other = fields[f.reads];
    return form.register(f.name, {
      validate: (value, all) => check(f, value, other?.get(all)),
      deps: f.dependent ? fields[f.dependent].name : undefined,
    }).onChange;
  });
  let valid = await form.trigger();
  const error = (i) => form.getFieldState(fields[i].name).error?.message;
  fields.forEach((f, i) => {
    seen[i] = error(i);
    form.subscribe({
      name: f.name,
      exact: true,
      formState: { errors: true },
      callback: () => {
        seen[i] = error(i);
      },
    });
  });
  if (variant === 'errors')
    form.subscribe({
      formState: { errors: true },
      callback: (s) => {
        valid = Object.keys(s.errors).length === 0;
      },
    });
  else
    form.subscribe({
      formState: { isValid: true },
      callback: (s) => {
        valid = s.isValid;
      },
    });
  await settle();
  return {
    async edit(i, value) {
      const affected = model.reindex(i, value);
      await handlers[i]({ type: 'change', target: { name: fields[i].name, value } });
      for (const j of affected) await form.trigger(fields[j].name);
      await settle(); // deps are validated without being awaited
    },
    error,
    valid: () => valid,
  };
}
