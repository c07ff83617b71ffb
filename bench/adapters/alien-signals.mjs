// Hand-written floor: a signal, a computed and an effect per field, and a running count of invalid fields.
// No touched/dirty state, paths or async. Variant :scan recounts every sku on each edit (no incremental index).
import { signal, computed, effect } from 'alien-signals';
import { check, rules } from '../lib/models.mjs';
export function build(model, seen, variant) {
  const { fields } = model,
    grid = model.kind === 'grid';
  const values = fields.map((f) => signal(f.get(model.values)));
  const scan =
    variant === 'scan' &&
    computed(() => {
      const counts = new Map();
      for (let i = 0; i < values.length; i += 3) {
        const v = values[i]();
        counts.set(v, (counts.get(v) ?? 0) + 1);
      }
      return counts;
    });
  const stamps = grid && fields.map((_, i) => (i % 3 ? undefined : signal(0)));
  let invalid = 0,
    clock = 0;
  const errors = fields.map((f, i) => {
    const value = values[i],
      other = values[f.reads],
      stamp = grid && stamps[i];
    const error = computed(
      stamp && scan
        ? () => rules.required(value()) ?? rules.unique(scan().get(value()))
        : stamp
          ? () => (stamp(), check(f, value()))
          : () => check(f, value(), other?.()),
    );
    effect(() => {
      const e = error();
      invalid += (e ? 1 : 0) - (seen[i] ? 1 : 0);
      seen[i] = e;
    });
    return error;
  });
  return {
    edit:
      !grid || scan
        ? (i, v) => {
            values[i](v);
          }
        : (i, v) => {
            const affected = model.reindex(i, v);
            values[i](v);
            for (const j of affected) stamps[j](++clock);
          },
    error: (i) => errors[i](),
    valid: () => invalid === 0,
  };
}
