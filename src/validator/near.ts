import { emptyData, get, isMissing } from '../model/data.js';
import type { Plain } from '../model/data.js';
import { isDerivation } from '../plan/derivation-order.js';
import type { Place } from '../plan/place.js';
import { callRule } from '../plan/placement.js';
import type { Placement } from '../plan/placement.js';
import { checkConstraints } from '../rules/constraints.js';
import { failedWith, faultReport } from '../rules/outcome.js';
import { isUnfilled } from '../rules/rule.js';
import { nearSite } from './misses.js';
import type { Miss, NearSite } from './misses.js';
import { UNREADABLE } from './node.js';
import type { Program } from './program.js';
import { passesQuickly, quickTest } from './quick.js';
import type { QuickTest } from './quick.js';

/** Checks a record's own plain fields. Most rules are of this sort, and they need no node unless they fail. */
export type NearCheck = (data: object, misses: Miss[]) => void;

export interface NearField {
  readonly place: Place;
  readonly quick: QuickTest;
  /** Whether its name is one that every object inherits. */
  readonly isInherited: boolean;
  readonly ofType: NearSite;
  readonly ofConstraints: NearSite | undefined;
}

export interface NearRule {
  readonly site: NearSite;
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
    const constraints = indexes.has(place) ? place.constraints : undefined;
    if (indexes.has(place))
      fields.push({
        place,
        quick: quickTest(place.definition),
        isInherited: place.key in Object.prototype,
        ofType: nearSite(place, undefined),
        ofConstraints: constraints && nearSite(place, constraints),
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
        site: nearSite(place, placement),
        placement,
        fields: inputs.map((link) => indexes.get(link.place) ?? -1),
      });
    }
  }
  return { fields, rules, settled };
}

/** The full check of a value that did not pass quickly. Returns what rules receive: `UNREADABLE` holds them back. */
export function checkField(misses: Miss[], { place, ofType, ofConstraints }: NearField, raw: unknown): unknown {
  const { definition } = place;
  let value = raw;
  if (isMissing(definition, raw)) value = emptyData(definition);
  else if (raw === UNREADABLE || !definition.kind?.accepts(raw)) {
    misses.push({ site: ofType, outcome: faultReport(raw === UNREADABLE ? 'conversion' : 'type', definition) });
    return UNREADABLE;
  }
  const outcome = ofConstraints && checkConstraints(definition, value);
  if (outcome) misses.push({ site: ofConstraints, outcome });
  return value;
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
      if (outcome !== undefined) misses.push({ site: rule.site, outcome });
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
