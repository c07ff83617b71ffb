import { isEmpty, isMissing } from '../model/data.js';
import type { Constraint, Definition } from '../model/definition.js';
import type { InputSpec } from './inputs.js';
import { RULE_FAILED } from './outcome.js';
import type { Report } from './outcome.js';
import type { RuleSpec } from './rule.js';

/** What one of a member's constraints found. */
export interface ConstraintReport extends Report {
  /** The constraint's code, which ends its id. */
  readonly constraint: string;
  readonly thrown?: unknown;
}

const ITS_VALUE: readonly InputSpec[] = [
  { mode: 'value', reference: undefined, context: undefined, needed: true, filled: false },
];
const ITS_SIZE: readonly InputSpec[] = [
  { mode: 'count', reference: undefined, context: undefined, needed: true, filled: false },
];

const REQUIRED: ConstraintReport = {
  severity: 'error',
  code: 'required',
  params: undefined,
  message: undefined,
  constraint: 'required',
};

/**
 * A member's constraints. Each is a rule with an id of its own, but they read the same value, so they are placed and
 * run as one: that halves the time and the memory that opening a large form takes.
 */
export function constraintsRule(definition: Definition): RuleSpec | undefined {
  if (!definition.options.required && definition.constraints.length === 0) return undefined;
  const inputs = definition.item ? ITS_SIZE : ITS_VALUE;
  return {
    role: 'check',
    id: undefined,
    inputs,
    check: (value) => checkConstraints(definition, value),
    constrains: definition,
  };
}

export function constraintCodes({ options, constraints }: Definition): string[] {
  return [...(options.required ? ['required'] : []), ...constraints.map(({ code }) => code)];
}

export function checkConstraints(definition: Definition, value: unknown): ConstraintReport[] | undefined {
  const { options, constraints, item, exact } = definition;
  let reports =
    options.required && (item && !exact ? value === 0 : isEmpty(definition, value)) ? [REQUIRED] : undefined;
  const missing = isMissing(definition, value);
  for (const constraint of constraints) {
    const report = missing && !constraint.judgesEmpty ? undefined : judge(constraint, value);
    if (report) reports = reports ? [...reports, report] : [report];
  }
  return reports;
}

function judge(constraint: Constraint, value: unknown): ConstraintReport | undefined {
  const { code } = constraint;
  try {
    const verdict = constraint.test(value);
    if (verdict === true) return undefined;
    return {
      severity: 'error',
      code,
      params: constraint.params,
      message: verdict || constraint.message,
      constraint: code,
    };
  } catch (thrown) {
    return { ...RULE_FAILED, constraint: code, thrown };
  }
}
