import { get, isNothing } from '../model/data.js';
import { isComputed } from '../plan/place.js';
import { existingChild } from './build.js';
import { isBranch, isRows, sourceOf } from './cell.js';
import type { Branch, Cell } from './cell.js';

/** Whether this is an optional record that holds nothing. */
export function isBlank(record: Branch): boolean {
  return !!record.place.definition.optional && holdsNothing(record);
}

export function isInBlank(cell: Cell): boolean {
  for (let above: Cell | undefined = cell; above?.place.inOptional; above = above.parent) {
    if (isBranch(above) && above.blank) return true;
  }
  return false;
}

/** Whether this is a dictionary's entry that has only been asked for, or that has been removed. */
export function isAbsentEntry(cell: Cell): boolean {
  if (!cell.place.isItem || typeof cell.key === 'number') return false;
  // In a schema's dictionary, `null` is a value.
  if (cell.value === null && cell.parent?.place.definition.exact) return false;
  return isBranch(cell) ? holdsNothing(cell) : cell.value === undefined && !cell.fault;
}

function holdsNothing(cell: Cell): boolean {
  const { definition, members } = cell.place;
  if (cell.fault) return false;
  if (!isBranch(cell)) return isNothing(definition, cell.value);
  if (definition.exact && cell.value) return false;
  if (isRows(cell)) return cell.children.every(isAbsentEntry);
  for (const { key, definition: inner } of members?.values() ?? []) {
    const child = existingChild(cell, key);
    const place = cell.place.children?.get(key);
    if (inner.isCase || (place && isComputed(place))) continue;
    if (child ? !holdsNothing(child) : inner.kind && !isNothing(inner, get(sourceOf(cell), key))) return false;
  }
  return true;
}
