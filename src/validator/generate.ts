import { get, isEmpty } from '../model/data.js';
import type { Placement } from '../plan/placement.js';
import { constraintFailure } from '../rules/constraints.js';
import { emptyOf, faulty, found } from './near.js';
import type { NearCheck, NearChecks, NearField, NearRule } from './near.js';
import { UNREADABLE } from './node.js';

/** Only these can be written into the code, so no name, label or value from a model can become part of it. */
class Code {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

type Part = Code | number | readonly Code[];

function code(literals: TemplateStringsArray, ...parts: Part[]): Code {
  const textOf = (part: Part): string =>
    typeof part === 'number'
      ? String(part)
      : [part]
          .flat()
          .map(({ text }) => text)
          .join('\n');
  return new Code(String.raw(literals, ...parts.map(textOf)));
}

/** Gives a value to the generated function as a constant, and returns that constant's name. */
type Constant = (value: unknown) => Code;

let isForbidden = false;

/**
 * Straight-line code for a record's near checks. Each call in it has one target, so the engine can inline it, which it
 * cannot do in a loop over all fields. Returns `undefined` where code may not be generated.
 */
export function generatedCheck({ fields, rules }: NearChecks): NearCheck | undefined {
  if (isForbidden) return undefined;
  const constants: unknown[] = [];
  const constant: Constant = (value) => code`c${constants.push(value) - 1}`;
  const body = [
    ...fields.map((field, index) => fieldCode(field, index, constant)),
    ...rules.map((rule) => ruleCode(rule, constant)),
  ];
  const source = code`"use strict";
    ${constants.map((_, index) => code`const c${index} = constants[${index}];`)}
    return (data, record) => { let outcome; ${body} };`;
  const helpers = { get, isEmpty, faulty, found, constraintFailure, UNREADABLE, constants };
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the source is made of this file's literals and numbers
    const make = new Function(...Object.keys(helpers), source.text) as (...values: unknown[]) => NearCheck;
    return make(...Object.values(helpers));
  } catch (thrown) {
    if (thrown instanceof SyntaxError) throw thrown;
    isForbidden = true;
    return undefined;
  }
}

function fieldCode({ place, constraints }: NearField, index: number, constant: Constant): Code {
  const { definition, key } = place;
  const value = code`v${index}`;
  const checks = (placements: readonly Placement[]): Code[] =>
    placements.map((placement) => {
      const constraint = constant(placement.rule.spec.constraint);
      return code`try {
        if ((outcome = ${constraint}.test(${value})) !== true) found(record, ${constant(placement)}, constraintFailure(${constraint}, outcome));
      } catch (thrown) { found(record, ${constant(placement)}, record.run.failed(thrown)); }`;
    });
  return code`let ${value} = ${key in Object.prototype ? code`get(data, ${constant(key)})` : code`data[${constant(key)}]`};
    if (${value} === undefined ${definition.exact ? code`` : code`|| ${value} === null || ${value} === ""`}) {
      ${value} = ${constant(emptyOf(place))};
      ${checks(constraints.filter(({ rule }) => rule.spec.constraint?.judgesEmpty))}
    } else if (${value} === UNREADABLE || !${constant(definition.kind)}.accepts(${value})) {
      faulty(record, ${constant(place)});
      ${value} = UNREADABLE;
    } else { ${checks(constraints)} }`;
}

function ruleCode({ placement, fields }: NearRule, constant: Constant): Code {
  const guards: Code[] = [];
  const values = placement.links.slice(0, fields.length).map(({ input, place }, position) => {
    const field = fields[position] ?? -1;
    const value = field < 0 ? constant(emptyOf(place)) : code`v${field}`;
    if (field >= 0) guards.push(code`&& ${value} !== UNREADABLE`);
    if (input.filled) guards.push(code`&& ${value} !== null && !isEmpty(${constant(place.definition)}, ${value})`);
    return code`${value},`;
  });
  return code`if (true ${guards}) {
    try { outcome = ${constant(placement.rule.spec.check)}(${values}); } catch (thrown) { outcome = record.run.failed(thrown); }
    if (outcome !== undefined) found(record, ${constant(placement)}, outcome);
  }`;
}
