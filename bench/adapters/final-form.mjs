// Field-level validators, validateFields to limit re-validation, minimal subscriptions, paused + batched registration.
import { createForm } from 'final-form';
import { check } from '../lib/models.mjs';
export function build(model, seen) {
  const nameOf = (f) => f.bracket ?? f.name,
    { fields } = model;
  const form = createForm({ onSubmit() {}, initialValues: model.values });
  const extra = []; // validateFields of cells with no fixed dependent; refilled before each edit (grid uniqueness)
  let valid;
  form.pauseValidation();
  form.batch(() => {
    fields.forEach((f, i) => {
      const other = fields[f.reads],
        validate = (value, all) => check(f, value, other?.get(all));
      form.registerField(
        nameOf(f),
        (s) => {
          seen[i] = s.error;
        },
        { error: true },
        { getValidator: () => validate, validateFields: f.dependent ? [nameOf(fields[f.dependent])] : extra },
      );
    });
  });
  form.resumeValidation();
  form.subscribe(
    (s) => {
      valid = s.valid;
    },
    { valid: true },
  );
  return {
    edit(i, v) {
      extra.length = 0;
      for (const j of model.reindex(i, v)) extra.push(nameOf(fields[j]));
      form.change(nameOf(fields[i]), v);
    },
    error: (i) => form.getFieldState(nameOf(fields[i])).error,
    valid: () => valid,
  };
}
