import { get, isMissing } from '../model/data.js';
import { isDerivation } from '../plan/derivation-order.js';
import type { Place } from '../plan/place.js';
import type { Placement } from '../plan/placement.js';
import { isUnfilled } from '../rules/rule.js';
import { childOf, UNREADABLE } from './node.js';
import type { Node } from './node.js';
import type { Program } from './program.js';

/** Checks a record's own plain fields. Most rules are of this sort, and they need no node unless they fail. */
export type NearCheck = (data: object, record: Node) => void;

export interface NearField {
  readonly place: Place;
  readonly constraints: readonly Placement[];
}

export interface NearRule {
  readonly placement: Placement;
  /** For each argument, an index into the fields; -1 for a column that the table lacks. */
  readonly fields: readonly number[];
}

export interface NearChecks {
  readonly fields: readonly NearField[];
  readonly rules: readonly NearRule[];
  /** The members about which nothing is left to do. */
  readonly settled: ReadonlySet<Place>;
}

function isPlainField({ coverage }: Program, place: Place): boolean {
  return !!place.definition.kind && !place.isItem && coverage.wants(place) && !place.declarations?.some(isDerivation);
}

export function isNear(program: Program, { rule, links, host }: Placement): boolean {
  return (
    rule.spec.role === 'check' &&
    links.every(
      ({ input: { mode }, place }) =>
        (mode === 'value' || mode === 'on') && place.parent === host.parent && isPlainField(program, place),
    )
  );
}

/** What a rule says of columns that a table lacks is the same in every row. `undefined` if it reads one that is there. */
export function standingOutcome({ absent }: Program, { rule, links }: Placement): { outcome: unknown } | undefined {
  const inputs = links.filter(({ input }) => input.mode === 'value');
  if (inputs.length === 0 || !inputs.every(({ place }) => absent.has(place))) return undefined;
  try {
    return {
      outcome: inputs.some(({ input }) => input.filled)
        ? undefined
        : rule.spec.check(...inputs.map(({ place }) => emptyOf(place))),
    };
  } catch {
    return undefined;
  }
}

/** Whether every row has this record, so that what its missing columns break can be said once for the table. */
export function isInEveryRow({ base }: Program, record: Place | undefined): boolean {
  for (let place = record; place && place !== base; place = place.parent) {
    if (place.isItem || place.definition.optional || place.definition.isCase || place.declarations?.some(isDerivation))
      return false;
  }
  return true;
}

export const emptyOf = (place: Place): null | undefined => (place.definition.exact ? undefined : null);

export function nearChecks(program: Program, members: readonly Place[]): NearChecks | undefined {
  const plain = members.filter((place) => isPlainField(program, place));
  if (plain.length === 0) return undefined;
  const read = plain.filter((place) => !program.absent.has(place));
  const indexes = new Map(read.map((place, index) => [place, index]));
  const fields: NearField[] = [];
  const rules: NearRule[] = [];
  const settled = new Set<Place>();
  for (const place of plain) {
    const hosted = program.hostedAt(place);
    const near = hosted.filter((placement) => isNear(program, placement));
    if (near.length === hosted.length) settled.add(place);
    const constraints = indexes.has(place) ? near.filter(({ rule }) => rule.spec.constraint) : [];
    if (indexes.has(place)) fields.push({ place, constraints });
    for (const placement of near) {
      const standing = standingOutcome(program, placement);
      if (
        constraints.includes(placement) ||
        (standing && (standing.outcome === undefined || isInEveryRow(program, place.parent)))
      )
        continue;
      const inputs = placement.links.filter(({ input }) => input.mode === 'value');
      rules.push({ placement, fields: inputs.map((link) => indexes.get(link.place) ?? -1) });
    }
  }
  return { fields, rules, settled };
}

/** Notes what a near rule found. */
export function found(record: Node, placement: Placement, outcome: unknown): void {
  record.run.add(placement, childOf(record, placement.host), outcome);
}

export function faulty(record: Node, place: Place): void {
  record.run.addFault(childOf(record, place));
}

function runNear(record: Node, placement: Placement, values: readonly unknown[]): void {
  const outcome = record.run.attempt(placement, values);
  if (outcome !== undefined) found(record, placement, outcome);
}

/** The same checks as generated code makes, for where code may not be generated. */
export function interpretedCheck({ fields, rules }: NearChecks): NearCheck {
  return (data, record) => {
    const values = new Array<unknown>(fields.length);
    let index = 0;
    for (const { place, constraints } of fields) {
      const { definition } = place;
      let value = get(data, place.key);
      if (isMissing(definition, value)) value = emptyOf(place);
      else if (value === UNREADABLE || !definition.kind?.accepts(value)) {
        faulty(record, place);
        value = UNREADABLE;
      }
      values[index++] = value;
      if (value === UNREADABLE) continue;
      for (const placement of constraints) {
        let outcome: unknown;
        try {
          outcome = placement.rule.spec.check(value);
        } catch (thrown) {
          outcome = record.run.failed(thrown);
        }
        if (outcome !== undefined) found(record, placement, outcome);
      }
    }
    for (const { placement, fields: inputs } of rules) {
      const { links } = placement;
      const given = inputs.map((field, position) =>
        field < 0 ? links[position] && emptyOf(links[position].place) : values[field],
      );
      if (!given.includes(UNREADABLE) && !links.some(({ input }, position) => isUnfilled(input, given[position])))
        runNear(record, placement, given);
    }
  };
}
