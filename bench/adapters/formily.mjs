// Function validators, cross-field rules as reactions (the documented linkage pattern), one autorun per field.
// Default reads form.valid. Variant :count keeps a count of invalid fields in the subscribers instead.
import core from '@formily/core';
import reactive from '@formily/reactive';
import { settle } from '../lib/util.mjs';
export async function build(model, seen, variant) {
  const { fields } = model,
    form = core.createForm({ values: model.values, validateFirst: true });
  const apis = [];
  reactive.batch(() => {
    if (model.kind === 'grid') form.createArrayField({ name: 'rows' });
    for (const f of fields)
      apis.push(
        form.createField({
          name: f.name,
          validator: (v) => {
            for (const rule of f.rules) {
              const e = rule(v);
              if (e) return e;
            }
            return '';
          },
          reactions:
            f.cross &&
            ((self) => {
              const e = f.cross(self.value, fields[f.reads].get(form.values));
              self.selfErrors = e ? [e] : [];
            }),
        }),
      );
  });
  await form.validate().catch((e) => {
    if (!Array.isArray(e)) throw e;
  });
  const error = (i) => apis[i].selfErrors[0];
  let invalid = 0;
  fields.forEach((_, i) =>
    reactive.autorun(() => {
      const e = error(i);
      invalid += (e ? 1 : 0) - (seen[i] ? 1 : 0);
      seen[i] = e;
    }),
  );
  return {
    async edit(i, v) {
      const affected = model.reindex(i, v);
      await apis[i].onInput(v);
      for (const j of affected)
        await apis[j].validate().catch((e) => {
          if (!Array.isArray(e)) throw e;
        });
      await settle();
    },
    error,
    valid: variant === 'count' ? () => invalid === 0 : () => form.valid,
  };
}
