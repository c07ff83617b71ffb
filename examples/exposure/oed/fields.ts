import { date, decimal, error, filled, integer, rule, text } from 'fieldwise';
import type { Declaration, Field, Kind } from 'fieldwise';
import { describeSpan, isWithin, spansOf, wholeTypes } from './spans.js';
import type { FieldSpecification } from './specification.js';

/** A field's kind, and the check that it needs where the kind's own constraints cannot say it. */
export interface FieldPlan {
  kind: Kind;
  rule?: (field: Field) => Declaration;
}

export function planField(specification: FieldSpecification): FieldPlan {
  const { name, description, required, type, codes } = specification;
  const options = { label: name, description, required };
  const length = /^n?(?:var)?char\((\d+)\)$/.exec(type)?.[1];
  if (codes) {
    const kind = length ? text(options) : integer(options);
    const listed = new Set<unknown>(Array.from(codes.keys(), (code) => (length ? code : Number(code))));
    return {
      kind,
      rule: check(specification, 'code', 'Choose a code from the list', (value) => listed.has(value)),
    };
  }
  if (length) return planText(specification, Number(length), options);
  if (['date', 'datetime', 'smalldatetime'].includes(type)) return { kind: date(options) };
  if (wholeTypes.has(type) || ['float', 'real', 'decimal'].includes(type)) return planNumber(specification, options);
  throw new Error(`${name} has the data type "${type}", which is not known.`);
}

type Options = { label: string; description: string; required: boolean };

function planText(specification: FieldSpecification, maxLength: number, options: Options): FieldPlan {
  const usual = specification.default ?? '';
  const fits = (value: unknown): boolean => value === usual || Array.from(String(value)).length <= maxLength;
  if (usual.length <= maxLength) return { kind: text({ ...options, maxLength }) };
  return { kind: text(options), rule: check(specification, 'length', `Use at most ${maxLength} characters`, fits) };
}

function planNumber(specification: FieldSpecification, options: Options): FieldPlan {
  const { type, range, default: usual } = specification;
  const number = wholeTypes.has(type) ? integer : decimal;
  const spans = spansOf(type, range);
  const [span] = spans;
  if (span && spans.length === 1 && (usual === undefined || isWithin(spans, Number(usual)))) {
    const [min, max] = [span.min, span.max].map((end) => (Number.isFinite(end) ? end : undefined));
    return { kind: number({ ...options, min, max }) };
  }
  const message = `Enter ${spans.map(describeSpan).join(', or ')}`;
  return {
    kind: number(options),
    rule: check(specification, 'range', message, (value) => isWithin(spans, Number(value))),
  };
}

/** A field's own default is always accepted. */
function check(
  { name, default: usual }: FieldSpecification,
  code: string,
  message: string,
  passes: (value: unknown) => boolean,
): (field: Field) => Declaration {
  const failure = error(message, { code });
  const accepted = (value: unknown): boolean => passes(value) || String(value) === usual;
  return (field) =>
    rule([filled(field)], (value) => (accepted(value) ? undefined : failure), { id: `Location.${name}.${code}` });
}
