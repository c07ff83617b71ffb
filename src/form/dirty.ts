import { fits, get, isRecord, sameData, sameValue, sizeOf } from '../model/data.js';
import { caseWith, isComputed } from '../plan/place.js';
import type { Place } from '../plan/place.js';
import { isBranch, isRows } from './cell.js';
import type { Cell, Rows } from './cell.js';
import { dataOf, faultsIn } from './snapshot.js';
import { signalSharers } from './watchers.js';

export function isDirty(cell: Cell): boolean {
  if (!isBranch(cell)) {
    // Text that could not be converted is work that would be lost, though the value is as it was.
    return (
      cell.fault === 'conversion' ||
      (!sameValue(cell.place.definition, cell.value, cell.initial) && !isComputed(cell.place))
    );
  }
  if (cell.blank && !cell.initial) return false;
  return cell.strays || (isRows(cell) && cell.reshaped ? rowsDiffer(cell) : cell.dirtyChildren > 0);
}

export function updateDirty(cell: Cell): void {
  const dirty = isDirty(cell);
  if (dirty === cell.dirty) return;
  cell.dirty = dirty;
  signalSharers(cell);
  if (cell.parent) cell.parent.dirtyChildren += dirty ? 1 : -1;
}

function rowsDiffer(list: Rows): boolean {
  const rows = list.children;
  if (rows.length !== sizeOf(list.initial)) return true;
  for (let step = 0; step < rows.length; step++) {
    const index = (list.witness + step) % rows.length;
    const row = rows[index];
    if (row && rowDiffers(row, get(list.initial, index))) {
      list.witness = index;
      return true;
    }
  }
  return false;
}

function rowDiffers(row: Cell, loaded: unknown): boolean {
  if (row.initial === loaded) return row.dirty;
  return (
    !sameValue(row.place.definition, dataOf(row, false), loaded) ||
    faultsIn(row).some(({ fault }) => fault === 'conversion')
  );
}

/** Whether two values for a branch differ in what none of its children would show. */
export function differsInOutline(place: Place, one: unknown, other: unknown): boolean {
  const { definition, members } = place;
  if (one === other || definition.isCase) return false;
  if (!fits(definition, one) || !fits(definition, other) || (definition.exact && !(one && other))) return true;
  const isStray = (key: string): boolean =>
    !members?.has(key) && !caseWith(place, key) && !sameData(get(one, key), get(other, key));
  return !!members && [one, other].some((data) => isRecord(data) && Object.keys(data).some(isStray));
}
