import { fits, get, isMissing, isRecord } from '../model/data.js';
import { ITEM } from '../model/definition.js';
import { follow } from '../plan/place.js';
import type { Place } from '../plan/place.js';
import { isAbsentEntry, isBlank } from './blank.js';
import { Branch, Cell, entryOf, isBranch, isRows, Rows, sourceOf } from './cell.js';
import { differsInOutline, isDirty } from './dirty.js';
import type { Engine } from './engine.js';
import { isChosen, refresh } from './presence.js';

/** Makes a cell, and beneath it those that cannot wait: rows, records that hold data, values that differ from the loaded. */
export function createCell(
  engine: Engine,
  place: Place,
  parent: Branch | undefined,
  key: string | number,
  value: unknown,
  initial: unknown,
): Cell {
  engine.plan.open(place);
  const { definition } = place;
  const Shape = definition.kind ? Cell : definition.item ? Rows : Branch;
  const cell = new Shape(engine, place, parent, key, value, initial);
  if (!fits(definition, value)) cell.fault = 'type';
  cell.gone = !!parent?.gone;
  cell.relevant = !parent || (parent.relevant && isChosen(cell));
  if (isBranch(cell)) {
    if (isRows(cell)) createRows(cell);
    else createMembers(cell);
    cell.strays = differsInOutline(place, value, initial);
    cell.blank = isBlank(cell);
  }
  cell.dirty = value !== initial && isDirty(cell);
  return cell;
}

function createMembers(record: Branch): void {
  const { place, value, initial } = record;
  const source = sourceOf(record);
  for (const { key, definition } of (value === initial ? place.branches : place.members?.values()) ?? []) {
    const raw = definition.isCase ? source : get(source, key);
    const differs = value !== initial && (definition.isCase === true || raw !== get(initial, key));
    if (differs || (!definition.kind && !isMissing(definition, raw))) childOf(record, follow(place, key));
  }
}

function createRows(rows: Rows): void {
  const source = sourceOf(rows);
  if (rows.place.definition.shape === 'dictionary') {
    rows.byKey = new Map();
    for (const data of [source, rows.initial])
      if (isRecord(data)) for (const key of Object.keys(data)) createEntry(rows, key);
    return;
  }
  rows.reshaped = rows.value !== rows.initial;
  if (!Array.isArray(source)) return;
  for (let index = 0; index < source.length; index++) {
    const row = createRow(rows, index, source[index], get(rows.initial, index));
    if (row.dirty) rows.dirtyChildren++;
    rows.children.push(row);
  }
}

export function createRow(rows: Rows, key: string | number, value: unknown, initial?: unknown): Cell {
  return createCell(rows.engine, follow(rows.place, ITEM), rows, key, value, initial);
}

/** Returns the entry if it is new. */
export function createEntry(dictionary: Rows, key: string): Cell | undefined {
  if (dictionary.byKey?.has(key)) return undefined;
  const entry = createRow(dictionary, key, get(sourceOf(dictionary), key), get(dictionary.initial, key));
  if (isAbsentEntry(entry)) entryOf(entry).absent = true;
  if (entry.dirty) dictionary.dirtyChildren++;
  dictionary.byKey?.set(key, entry);
  dictionary.children.push(entry);
  return entry;
}

/** A record's cell for a member, which is made if it does not exist yet. */
export function childOf(record: Branch, place: Place): Cell {
  if (place.slot < 0) place.slot = record.place.slots++;
  let child = record.children[place.slot];
  if (child) return child;
  const { key } = place;
  const source = sourceOf(record);
  child = place.definition.isCase
    ? createCell(record.engine, place, record, key, source, record.initial)
    : createCell(record.engine, place, record, key, get(source, key), get(record.initial, key));
  record.children[place.slot] = child;
  if (child.dirty) record.dirtyChildren++;
  if (record.covered) refresh(child);
  return child;
}

/** A record's cell for a member, if it has been made. */
export function existingChild(record: Branch, key: string): Cell | undefined {
  const slot = record.place.children?.get(key)?.slot ?? -1;
  return slot < 0 ? undefined : record.children[slot];
}

/** A member's value as in the data, without making its cell. */
export function rawValue(record: Branch, key: string): unknown {
  const child = existingChild(record, key);
  return child ? child.value : get(sourceOf(record), key);
}
