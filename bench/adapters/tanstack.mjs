// Field-level validators with onChangeListenTo; mounting and edits are batched; first validation through onMount.
import { FormApi, FieldApi } from '@tanstack/form-core';
import { batch } from '@tanstack/store';
import { check } from '../lib/models.mjs';
import { settle } from '../lib/util.mjs';
export async function build(model, seen) {
  const nameOf = (f) => f.bracket ?? f.name,
    { fields } = model;
  const form = new FormApi({ defaultValues: model.values });
  const dispose = form.mount();
  let apis;
  batch(() => {
    apis = fields.map((f) => {
      const other = fields[f.reads];
      const validate = ({ value }) => check(f, value, other?.get(form.baseStore.state.values));
      return new FieldApi({
        form,
        name: nameOf(f),
        validators: { onMount: validate, onChange: validate, onChangeListenTo: other && [nameOf(other)] },
      });
    });
    for (const api of apis) api.mount();
  });
  const error = (i) => apis[i].state.meta.errors[0];
  apis.forEach((api, i) => {
    seen[i] = error(i);
    api.store.subscribe((s) => {
      seen[i] = s.meta.errors[0];
    });
  });
  await settle();
  return {
    edit(i, v) {
      const affected = model.reindex(i, v);
      batch(() => {
        apis[i].handleChange(v);
        for (const j of affected) form.validateField(nameOf(fields[j]), 'change');
      });
      return settle();
    },
    error,
    dispose,
    valid: () => form.state.isValid,
  };
}
