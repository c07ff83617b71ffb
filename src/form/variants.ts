import { follow } from '../plan/place.js';
import { childOf, rawValue } from './build.js';
import { asBranch } from './cell.js';
import type { Branch, Cell } from './cell.js';
import { dataOf } from './snapshot.js';
import { assign } from './values.js';

// A variant's data is flat, so a name that two cases have is one value to a person, though each case has its own cell.

/** The case that a variant had before its tag was last changed or cleared. */
const lastCase = new WeakMap<Branch, Branch>();

function caseNamed(variant: Branch, name: unknown): Branch | undefined {
  const isCase = typeof name === 'string' && variant.place.members?.get(name)?.definition.isCase;
  return isCase ? asBranch(childOf(variant, follow(variant.place, name))) : undefined;
}

/** Before a tag changes: a name that both cases have keeps its value. */
export function carryOver(tag: Cell, chosen: unknown): void {
  const variant = tag.parent;
  if (variant?.place.entity?.tag !== tag.place.key || chosen === tag.value) return;
  const from = caseNamed(variant, tag.value) ?? lastCase.get(variant);
  const to = caseNamed(variant, chosen);
  if (from) lastCase.set(variant, from);
  if (!from || !to || from === to) return;
  for (const key of to.place.members?.keys() ?? []) {
    if (!from.place.members?.has(key)) continue;
    const value = dataOf(childOf(from, follow(from.place, key)), false);
    const twin = childOf(to, follow(to.place, key));
    const own = twin.fault ? null : dataOf(twin, false);
    assign(twin, value);
    if (twin.fault) assign(twin, own);
  }
}

/** For a field of a case that is not chosen: the chosen case's field of that name and kind, which its edits reach too. */
export function chosenTwin({ parent: record, place }: Cell): Cell | undefined {
  const variant = record?.place.definition.isCase ? record.parent : undefined;
  const chosen = variant && caseNamed(variant, rawValue(variant, variant.place.entity?.tag ?? ''));
  const kind = chosen?.place.members?.get(place.key)?.definition.kind;
  return chosen && chosen !== record && kind && kind.name === place.definition.kind?.name
    ? childOf(chosen, follow(chosen.place, place.key))
    : undefined;
}
