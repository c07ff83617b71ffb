import { emptyData, fits, get, isMissing, isRecord, sameValue } from '../model/data.js';
import { follow, isComputed } from '../plan/place.js';
import { enqueueAll, wake } from './bindings.js';
import { isBlank } from './blank.js';
import { childOf, existingChild } from './build.js';
import { isBranch, isRows, sourceOf } from './cell.js';
import type { Branch, Cell } from './cell.js';
import { differsInOutline, updateDirty } from './dirty.js';
import { updateFault } from './findings.js';
import { walk } from './navigate.js';
import { createCovered, refresh } from './presence.js';
import { dropReported } from './reported.js';
import { assignRows, entryAt, updateEntry } from './rows.js';
import { setText } from './typing.js';
import { signal } from './watchers.js';

/** Stores one field's value. With `unreadable`, it is the last good value, and the text could not be converted. */
export function write(cell: Cell, value: unknown, unreadable = false): void {
  const { place, parent } = cell;
  if (unreadable && !fits(place.definition, value)) value = emptyData(place.definition);
  const fault = unreadable ? 'conversion' : fits(place.definition, value) ? undefined : 'type';
  const isEntry = place.isItem && typeof cell.key === 'string';
  const comesOrGoes = isEntry && (value === undefined) !== (cell.value === undefined);
  const isSame = !comesOrGoes && sameValue(place.definition, cell.value, value);
  if (isSame && fault === cell.fault) return;
  if (
    place.onRows &&
    (fault !== cell.fault || isMissing(place.definition, value) !== isMissing(place.definition, cell.value))
  ) {
    wake(cell, place.onRows, true);
  }
  if (!isSame) cell.value = value;
  cell.fault = fault;
  if (parent?.place.entity?.tag === place.key) for (const sibling of parent.children) if (sibling) refresh(sibling);
  written(cell, !isSame);
}

/** Brings everything that follows from a cell's contents up to date. */
export function written(cell: Cell, dataChanged = true, edited = !cell.engine.loading): void {
  for (let at: Cell | undefined = cell; at; at = at.parent) {
    if (isBranch(at)) {
      if (dataChanged) at.snapshot = undefined;
      at.derived = undefined;
      // Something was entered where the data had no record, or no list.
      if (at.fault && at !== cell && (edited || dataChanged)) setSource(at, undefined);
      if (at.place.definition.optional && at.blank !== isBlank(at)) {
        flipBlank(at);
        dataChanged = true;
      }
    }
    if (at.place.isItem && typeof at.key === 'string' && updateEntry(at)) dataChanged = true;
    updateDirty(at);
  }
  announce(cell, edited);
}

/** Tells the rules and the subscribers that what a cell reads as has changed. */
export function announce(cell: Cell, edited: boolean): void {
  updateFault(cell);
  for (let at: Cell | undefined = cell; at; at = at.parent) {
    if (isBranch(at)) at.derived = undefined;
    if (at.findings) dropReported(at);
    wake(at, at.place.onValue, edited);
    signal(at);
  }
}

/** Gives a cell, and all that is beneath it, a value. While the form is loading, that is its initial value too. */
export function assign(cell: Cell, value: unknown): void {
  const { engine, place } = cell;
  if (engine.loading) cell.initial = value;
  else if (isComputed(place)) return;
  engine.beforeEdit(cell);
  if (isBranch(cell)) assignBranch(cell, value);
  else {
    if (cell.entry) setText(cell, undefined);
    write(cell, value);
  }
  if (!engine.loading) return;
  cell.value = value;
  written(cell);
}

function assignBranch(branch: Branch, value: unknown): void {
  const { engine, place } = branch;
  const data = fits(place.definition, value) ? value : undefined;
  // Cells are made from the old data first, so that each sees its own change.
  if (isRows(branch)) {
    if (branch.byKey && isRecord(data)) for (const key of Object.keys(data)) entryAt(branch, key);
  } else {
    for (const { key, definition } of place.members?.values() ?? []) {
      const raw = definition.isCase ? data : get(data, key);
      // A tag's cell is what tells the cases that they are chosen.
      const needsCell = engine.loading
        ? key === place.entity?.tag || (!definition.kind && !isMissing(definition, raw))
        : raw !== get(sourceOf(branch), key);
      if (needsCell && !existingChild(branch, key)) childOf(branch, follow(place, key));
    }
  }
  const outlineChanged = differsInOutline(place, branch.value, value);
  setSource(branch, data);
  if (isRows(branch) && !branch.byKey) assignRows(branch, Array.isArray(data) ? data : []);
  else
    for (const child of [...branch.children])
      if (child) assign(child, child.place.definition.isCase ? data : get(data, child.key));
  setSource(branch, value);
  if (outlineChanged) written(branch);
}

/** Replaces the data that a branch's children are read from. */
export function setSource(branch: Branch, value: unknown): void {
  const fault = fits(branch.place.definition, value) ? undefined : 'type';
  const flipped = fault !== branch.fault;
  // `exists(record)` also hears of `null` in place of missing, and of properties that the model lacks.
  const isNews = isRows(branch) ? branch.place.definition.exact : value !== branch.value;
  branch.value = value;
  branch.fault = fault;
  branch.strays = differsInOutline(branch.place, value, branch.initial);
  if (flipped || isNews) rereadAll(branch, flipped);
}

function flipBlank(record: Branch): void {
  record.blank = !record.blank;
  createCovered(record);
  rereadAll(record, true);
  if (!record.place.definition.lazy) return;
  for (const placement of record.engine.plan.placements()) {
    if (placement.unfolds && placement.optional === record.place) enqueueAll(placement, record, false);
  }
}

function rereadAll(branch: Branch, deep: boolean): void {
  if (!deep) wake(branch, branch.place.onRows, false);
  else {
    walk(branch, (cell) => {
      const { onRows, onPresence, declarations = [] } = cell.place;
      // A rule may lie inside the record without reading a value from it.
      for (const links of [onRows, onPresence]) wake(cell, links, false);
      for (const placement of declarations) enqueueAll(placement, cell, false);
      announce(cell, false);
    });
  }
}
