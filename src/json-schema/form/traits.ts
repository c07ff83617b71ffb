import { inputSpec, knownInputs } from '../../rules/inputs.js';
import { declare } from '../../rules/rule.js';
import type { Check, Declaration, Trait } from '../../rules/rule.js';

/** Tells a handle what is required or allowed, and judges nothing: another rule reports the problem. */
export function trait(
  id: string,
  name: Trait['name'],
  field: unknown,
  inputs: readonly unknown[],
  of: Check,
): Declaration {
  return declare({}, [
    {
      role: 'check',
      id,
      inputs: [inputSpec(field), ...knownInputs(inputs)],
      check: () => undefined,
      trait: { name, of: (_value, ...values) => of(...values) },
    },
  ]);
}
