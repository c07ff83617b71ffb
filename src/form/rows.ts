import type { Placement } from '../plan/placement.js';
import { enqueueAll, signalSubject, wake } from './bindings.js';
import { isAbsentEntry } from './blank.js';
import { createEntry, createRow } from './build.js';
import { entryOf, isBranch } from './cell.js';
import type { Cell, Rows } from './cell.js';
import { walk } from './navigate.js';
import { inheritColumns, refresh } from './presence.js';
import { dropReported } from './reported.js';
import { assign, written } from './values.js';
import { signalMove } from './watchers.js';

/** Replaces `count` rows from `start` on. A row that is both taken out and put in has moved, and keeps all that it has. */
export function splice(list: Rows, start: number, count: number, inserted: readonly Cell[]): void {
  const { engine, children: rows } = list;
  const removed = rows.slice(start, start + count);
  if (list.gone || (removed.length === inserted.length && removed.every((row, index) => row === inserted[index])))
    return;
  for (const extension of engine.extensions) extension.beforeSplice?.(list, start, removed, inserted);

  const arrived = inserted.filter((row) => rows[Number(row.key)] !== row);
  const following = rows[start + count];
  const reordered = (following ? [...inserted, following] : inserted).filter(
    (row, index) =>
      rows[Number(row.key)] !== row ||
      rows[Number(row.key) - 1] !== (index > 0 ? inserted[index - 1] : rows[start - 1]),
  );
  const tail = rows.splice(start).slice(count);
  for (const row of inserted) row.key = rows.push(row) - 1;
  for (const row of tail) row.key = rows.push(row) - 1;
  list.reshaped = true;
  list.rowHandles = list.shownState = undefined;

  for (const row of removed) if (rows[Number(row.key)] !== row) detach(row);
  for (const row of arrived) {
    if (row.dirty) list.dirtyChildren++;
    attach(row);
  }
  for (const row of reordered)
    for (const { placement } of row.place.onOrder ?? []) reconsider(placement, row, !engine.loading);
  if (arrived.length === 0 && removed.length === inserted.length)
    wake(list, list.place.onRows, !engine.loading, 'moved');
  written(list);
  signalMove(list);
}

/** Starts the rules of a row or a record that has just arrived. */
export function attach(row: Cell): void {
  startWithin(row);
  if (row.place.isItem) wake(row, row.parent?.place.onRows, !row.engine.loading);
}

function startWithin(row: Cell): void {
  walk(row, (cell) => {
    cell.gone = false;
    if (cell.entry?.waitingIn) cell.engine.waiting.add(cell);
    startOrStop(cell);
  });
  inheritColumns(row);
}

/** Stops the rules of a row or a record, so that nothing refers to it once they have run. */
export function detach(row: Cell): void {
  walk(row, (cell) => {
    cell.gone = true;
    cell.engine.waiting.delete(cell);
    dropReported(cell);
    startOrStop(cell);
    for (let binding = cell.bindings; binding; binding = binding.next) enqueueAll(binding.placement, cell, false);
  });
  refresh(row);
  if (row.dirty && row.parent) row.parent.dirtyChildren--;
  if (row.place.isItem) wake(row, row.parent?.place.onRows, !row.engine.loading);
}

function startOrStop(row: Cell): void {
  for (const placement of row.place.onCreate ?? []) reconsider(placement, row, false);
}

/** Queues a rule for a row that came, went or moved, and tells the handles that it makes required, read-only or so. */
function reconsider(placement: Placement, row: Cell, edited: boolean): void {
  enqueueAll(placement, row, edited);
  if (placement.rule.spec.trait) signalSubject(placement, row);
}

/** A dictionary's entry. Asking for one does not put it in the data. */
export function entryAt(dictionary: Rows, key: string): Cell | undefined {
  const entry = createEntry(dictionary, key);
  if (entry?.entry?.absent) startWithin(entry);
  else if (entry) attach(entry);
  return dictionary.byKey?.get(key);
}

/** An entry that gets its first value, or loses its last, comes or goes as a row does. Returns whether it did. */
export function updateEntry(entry: Cell): boolean {
  const isAbsent = isAbsentEntry(entry);
  if (!!entry.entry?.absent === isAbsent || entry.gone) return false;
  entryOf(entry).absent = isAbsent;
  attach(entry);
  return true;
}

/** Gives a list new data. A row is kept for the very data that it holds, or else for the data at its position. */
export function assignRows(list: Rows, items: readonly unknown[]): void {
  const { loading } = list.engine;
  const free = new Set(list.children);
  const byData = new Map<unknown, Cell>();
  for (const row of list.children) {
    byData.set(loading ? row.initial : row.value, row);
    if (isBranch(row) && row.snapshot) byData.set(row.snapshot, row);
  }
  const take = (row: Cell | undefined): Cell | undefined => (row && free.delete(row) ? row : undefined);
  const kept = Array.from(items, (item) => take(byData.get(item))).map(
    (row, index) => row ?? take(list.children[index]),
  );
  const rows = kept.map((row, index) => row ?? createRow(list, -1, items[index], loading ? items[index] : undefined));
  splice(list, 0, list.children.length, rows);
  kept.forEach((row, index) => {
    if (row) assign(row, items[index]);
  });
  if (loading) list.reshaped = false;
}
