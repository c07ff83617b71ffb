import { entity, error, filled, known, library, list, rule, unique } from 'fieldwise';
import type { Declaration, Entity, Field, Library, List, Outcome } from 'fieldwise';
import { planField } from './fields.js';
import type { FieldSpecification } from './specification.js';

export interface ExposureModel {
  specification: readonly FieldSpecification[];
  Location: Entity;
  Portfolio: Entity<'Portfolio', { locations: List<Entity> }>;
  rules: Library;
}

type FieldNamed = (name: string) => Field;

/** Builds the entity and its rules from a specification, at run time. */
export function buildModel(specification: readonly FieldSpecification[]): ExposureModel {
  const plans = specification.map((field) => ({ name: field.name, ...planField(field) }));
  const Location: Entity = entity('Location', Object.fromEntries(plans.map(({ name, kind }) => [name, kind])));
  const field: FieldNamed = (name) => {
    const found = Location[name];
    if (!found) throw new Error(`The specification has no location field called ${name}.`);
    return found;
  };
  const key = ['PortNumber', 'AccNumber', 'LocNumber'].map(field);
  const rules = library([
    ...plans.flatMap((plan) => plan.rule?.(field(plan.name)) ?? []),
    ...specification.flatMap((needed) => neededRule(needed, specification, field)),
    unique(key, { on: field('LocNumber'), id: 'Location.LocNumber.unique' }),
  ]);
  return { specification, Location, Portfolio: entity('Portfolio', { locations: list(Location) }), rules };
}

/** The fields that make this one needed once they are in use: those in its group, or in a group beneath it. */
export function causesOf(
  { name, group }: FieldSpecification,
  specification: readonly FieldSpecification[],
): FieldSpecification[] {
  if (group === undefined) return [];
  return specification.filter((other) => other.name !== name && `${other.group ?? ''}-`.startsWith(`${group}-`));
}

function neededRule(
  needed: FieldSpecification,
  specification: readonly FieldSpecification[],
  field: FieldNamed,
): Declaration[] {
  const { name } = needed;
  const causes = causesOf(needed, specification);
  if (causes.length === 0) return [];
  const failures = causes.map((cause) => error(`Fill this in, because ${cause.name} has a value`, { code: 'needed' }));
  const check = (value: unknown, ...others: unknown[]): Outcome =>
    value === null ? failures.find((_, index) => isInUse(causes[index]?.default, others[index])) : undefined;
  // The causes need not be on screen. With only one, the rule need not run while that one is empty.
  const inputs = causes
    .map((cause) => known(field(cause.name)))
    .map((input) => (causes.length === 1 ? filled(input) : input));
  return [rule([field(name), ...inputs], check, { id: `Location.${name}.needed` })];
}

function isInUse(usual: string | undefined, value: unknown): boolean {
  if (typeof value === 'number') return value !== 0 && value !== Number(usual);
  return value !== null && value !== usual;
}
