import { isEmpty, isMissing } from '../model/data.js';
import type { Constraint, Definition } from '../model/definition.js';
import type { InputSpec } from './inputs.js';
import { builtIn } from './outcome.js';
import type { Report } from './outcome.js';
import type { RuleSpec } from './rule.js';

const ITS_VALUE: readonly InputSpec[] = [
  { mode: 'value', reference: undefined, context: undefined, needed: true, filled: false },
];
const ITS_SIZE: readonly InputSpec[] = [
  { mode: 'count', reference: undefined, context: undefined, needed: true, filled: false },
];

/** A member's constraints as rules. They name no field: the plan puts them on each place where the member is. */
export function constraintRules(definition: Definition): RuleSpec[] {
  const { constraints, options, item, exact } = definition;
  const required: Constraint | false = !!options.required && {
    code: 'required',
    judgesEmpty: true,
    test: item && !exact ? (size) => size !== 0 : (value) => !isEmpty(definition, value),
  };
  return (required ? [required, ...constraints] : constraints).map((constraint) => {
    const check = (value: unknown): unknown => {
      const verdict = (!constraint.judgesEmpty && isMissing(definition, value)) || constraint.test(value);
      return verdict === true ? undefined : constraintFailure(constraint, verdict);
    };
    return { role: 'check', inputs: item ? ITS_SIZE : ITS_VALUE, check, constraint };
  });
}

export function constraintFailure({ code, params, message }: Constraint, verdict: unknown): Report {
  return builtIn(code, params, typeof verdict === 'string' ? verdict : message);
}
