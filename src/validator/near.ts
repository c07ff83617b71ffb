import { emptyData, get, isMissing } from '../model/data.js';
import type { Plain } from '../model/data.js';
import { isDerivation } from '../plan/derivation-order.js';
import type { Place } from '../plan/place.js';
import { callRule, ownerLinks } from '../plan/placement.js';
import type { Placement } from '../plan/placement.js';
import { checkConstraints } from '../rules/constraints.js';
import { failedWith } from '../rules/outcome.js';
import { isUnfilled } from '../rules/rule.js';
import { childOf, Node, UNREADABLE } from './node.js';
import type { Program } from './program.js';
import { passesQuickly, quickTest } from './quick.js';
import type { QuickTest } from './quick.js';

/** Checks a record's own plain fields. Most rules are of this sort, and they need no node unless they fail. */
export type NearCheck = (data: object, misses: Miss[]) => void;

/** What a near check found: a rule's outcome, or, without a rule, that a field's value cannot be used. */
export interface Miss {
  readonly place: Place;
  readonly placement: Placement | undefined;
  readonly outcome: unknown;
  /** The fields that it belongs to, unless the outcome may say otherwise. */
  readonly owners: readonly Place[] | undefined;
}

export interface NearField {
  readonly place: Place;
  readonly quick: QuickTest;
  readonly constraints: Placement | undefined;
  /** Whether its name is one that every object inherits. */
  readonly isInherited: boolean;
}

export interface NearRule {
  readonly placement: Placement;
  /** For each argument, an index into the fields; -1 for a column that the table lacks. */
  readonly fields: readonly number[];
  readonly owners: readonly Place[];
}

export interface NearChecks {
  readonly fields: readonly NearField[];
  readonly rules: readonly NearRule[];
  /** The members about which nothing is left to do. */
  readonly settled: ReadonlySet<Place>;
}

export function isPlainField({ coverage }: Program, place: Place): boolean {
  return !!place.definition.kind && !place.isItem && coverage.wants(place) && !place.declarations?.some(isDerivation);
}

export function isNear(program: Program, placement: Placement): boolean {
  return placement.isNear && placement.links.every(({ place }) => isPlainField(program, place));
}

/** What a rule says of columns that a table lacks is the same in every row. `undefined` if it reads one that is there. */
export function standingOutcome({ absent }: Program, placement: Placement): { outcome: unknown } | undefined {
  const inputs = placement.links.filter(({ input }) => input.mode === 'value');
  if (inputs.length === 0 || !inputs.every(({ place }) => absent.has(place))) return undefined;
  try {
    return {
      outcome: inputs.some(({ input }) => input.filled)
        ? undefined
        : callRule(
            placement,
            inputs.map(({ place }) => emptyData(place.definition)),
          ),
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
    const constraints = indexes.has(place) ? near.find(({ rule }) => rule.spec.constrains) : undefined;
    if (indexes.has(place))
      fields.push({
        place,
        quick: quickTest(place.definition),
        constraints,
        isInherited: place.key in Object.prototype,
      });
    for (const placement of near) {
      const standing = standingOutcome(program, placement);
      if (
        placement === constraints ||
        (standing && (standing.outcome === undefined || isInEveryRow(program, place.parent)))
      )
        continue;
      const inputs = placement.links.filter(({ input }) => input.mode === 'value');
      rules.push({
        placement,
        fields: inputs.map((link) => indexes.get(link.place) ?? -1),
        owners: [...new Set(ownerLinks(placement).map((link) => link.place))],
      });
    }
  }
  return { fields, rules, settled };
}

/** The full check of a value that did not pass quickly. Returns what rules receive: `UNREADABLE` holds them back. */
export function checkField(misses: Miss[], { place, constraints }: NearField, raw: unknown): unknown {
  const { definition } = place;
  let value = raw;
  if (isMissing(definition, raw)) value = emptyData(definition);
  else if (raw === UNREADABLE || !definition.kind?.accepts(raw)) {
    misses.push({ place, placement: undefined, outcome: undefined, owners: undefined });
    return UNREADABLE;
  }
  const outcome = constraints && checkConstraints(definition, value);
  if (outcome) misses.push({ place, placement: constraints, outcome, owners: [place] });
  return value;
}

export function ruleMiss({ placement, owners }: NearRule, outcome: unknown): Miss {
  return { place: placement.host, placement, outcome, owners: typeof outcome === 'string' ? owners : undefined };
}

/** Makes findings of what a record's near checks found. */
export function addMisses(record: Node, misses: readonly Miss[]): void {
  const { run, data } = record;
  // These nodes only name fields in a problem, and so need not be remembered.
  const nodeFor = (place: Place): Node => new Node(run, place, record, place.key, get(data, place.key));
  for (const { place, placement, outcome, owners } of misses) {
    if (!placement) run.addFault(childOf(record, place));
    else {
      const host = nodeFor(place);
      run.add(
        placement,
        host,
        outcome,
        owners?.map((owner) => (owner === place ? host : nodeFor(owner))),
      );
    }
  }
}

/** The same checks as generated code makes, for where code may not be generated. */
export function interpretedCheck({ fields, rules }: NearChecks): NearCheck {
  return (data, misses) => {
    const values = fields.map((field) => {
      const raw = field.isInherited ? get(data, field.place.key) : (data as Plain)[field.place.key];
      return passesQuickly(field.quick, raw) ? raw : checkField(misses, field, raw);
    });
    for (const rule of rules) {
      const given = valuesFor(rule, values);
      let outcome: unknown;
      try {
        outcome = given && callRule(rule.placement, given);
      } catch (thrown) {
        outcome = failedWith(thrown);
      }
      if (outcome !== undefined) misses.push(ruleMiss(rule, outcome));
    }
  };
}

function valuesFor({ placement, fields }: NearRule, values: readonly unknown[]): unknown[] | undefined {
  const given: unknown[] = [];
  for (const { input, place } of placement.links) {
    const field = fields[given.length];
    if (field === undefined) break;
    const value = field < 0 ? emptyData(place.definition) : values[field];
    if (value === UNREADABLE || isUnfilled(input, value)) return undefined;
    given.push(value);
  }
  return given;
}
