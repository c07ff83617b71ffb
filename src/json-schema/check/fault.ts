import type { Path } from '../json/values.js';
import type { Wording } from '../schema/node.js';

/** One way in which a value breaks a schema. */
export interface Fault {
  /** Where the keyword is. */
  readonly location: string;
  /** What could be changed, from the value that was judged. */
  readonly paths: readonly Path[];
  readonly wording: Wording;
}

export const NO_FAULTS: readonly Fault[] = [];

export function faultAt(location: string, wording: Wording, ...keys: readonly (string | number)[]): Fault {
  return { location, wording, paths: keys.length > 0 ? keys.map((key) => [key]) : [[]] };
}

export function within(key: string | number, faults: readonly Fault[]): readonly Fault[] {
  if (faults.length === 0) return faults;
  return faults.map((fault) => ({ ...fault, paths: fault.paths.map((path) => [key, ...path]) }));
}

/** Two routes to one keyword find one fault. */
export function distinct(faults: readonly Fault[]): readonly Fault[] {
  if (faults.length < 2) return faults;
  return [...new Map(faults.map((fault) => [JSON.stringify([fault.location, fault.paths]), fault])).values()];
}
