import { emptyData, fits, get, isRecord, normalised, put } from '../model/data.js';
import type { Plain } from '../model/data.js';
import { ancestorAt } from '../plan/located.js';
import { follow } from '../plan/place.js';
import type { Place } from '../plan/place.js';
import { isAbsentEntry, isInBlank } from './blank.js';
import { childOf, existingChild, rawValue } from './build.js';
import { asBranch, isBranch, isRows, sourceOf } from './cell.js';
import type { Branch, Cell, Column, Rows } from './cell.js';
import { locate, visit } from './navigate.js';

/** A cell's data, frozen, and the same object until it changes. With `saved`, irrelevant fields are emptied. */
export function dataOf(cell: Cell, saved: boolean): unknown {
  const { definition } = cell.place;
  if (saved && !cell.relevant) return emptyData(definition);
  if (!isBranch(cell) || cell.fault) return normalised(definition, cell.value);
  if (cell.blank) return definition.exact ? cell.value : null;
  return saved ? ((cell.derived ??= {}).saved ??= assemble(cell, true)) : (cell.snapshot ??= assemble(cell, false));
}

/** A cell's value as a rule receives it. */
export function valueFor(cell: Cell): unknown {
  const { definition, inOptional } = cell.place;
  // A blank record speaks for itself: an exact one may be `null` or missing.
  if (!cell.relevant || (inOptional && cell.parent && isInBlank(cell.parent))) return emptyData(definition);
  return definition.kind ? normalised(definition, cell.value) : dataOf(cell, true);
}

function assemble(branch: Branch, saved: boolean): unknown {
  if (isRows(branch)) {
    const rows = branch.children.filter((row) => !isAbsentEntry(row));
    if (rows.length === 0 && branch.place.definition.exact && !branch.value) return branch.value;
    return Object.freeze(
      branch.byKey
        ? Object.fromEntries(rows.map((row) => [row.key, dataOf(row, saved)]))
        : rows.map((row) => dataOf(row, saved)),
    );
  }
  const source = sourceOf(branch);
  const data: Plain = isRecord(source) ? { ...source } : {};
  putMembers(branch, data, saved);
  const tag = branch.place.entity?.tag;
  if (tag !== undefined) putCases(branch, rawValue(branch, tag), data, saved);
  return Object.freeze(data);
}

function putMembers(record: Branch, data: Plain, saved: boolean): void {
  for (const { key, definition } of record.place.members?.values() ?? []) {
    if (definition.isCase) continue;
    // A record that the data lacks gets a cell too, or it would be a new object in each snapshot.
    const mayBeMissing = definition.kind ?? (definition.exact || definition.optional);
    const child = mayBeMissing ? existingChild(record, key) : childOf(record, follow(record.place, key));
    const raw = child ? dataOf(child, saved) : get(sourceOf(record), key);
    put(
      data,
      key,
      child || (definition.kind ?? definition.exact) ? normalised(definition, raw) : emptyData(definition),
    );
  }
}

/** A variant's data is flat. What was entered for another case stays in it, but is not saved. */
function putCases(variant: Branch, tag: unknown, data: Plain, saved: boolean): void {
  let chosen: Branch | undefined;
  for (const { key, definition } of variant.place.branches ?? []) {
    if (!definition.isCase) continue;
    const record = asBranch(childOf(variant, follow(variant.place, key)));
    if (key === tag) chosen = record;
    else if (saved) for (const name of record.place.members?.keys() ?? []) put(data, name, undefined);
    else for (const child of record.children) if (child?.dirty) put(data, child.key, dataOf(child, false));
  }
  if (chosen) putMembers(chosen, data, saved);
}

/** The relevant cells at or beneath this one whose value cannot be used. */
export function faultsIn(cell: Cell): readonly Cell[] {
  if (!cell.relevant) return [];
  if (cell.fault) return [cell];
  if (!isBranch(cell)) return [];
  if (cell.derived?.faults) return cell.derived.faults;
  for (const { key, definition } of cell.place.members?.values() ?? []) {
    if (definition.kind && !fits(definition, rawValue(cell, key))) childOf(cell, follow(cell.place, key));
  }
  const faults = cell.children.flatMap((child) => (child ? faultsIn(child) : []));
  return ((cell.derived ??= {}).faults = faults);
}

/** The cells that keep a rule from reading this one: itself, one beneath it, or a record above it of the wrong type. */
export function faultsOver(cell: Cell, deep: boolean): readonly Cell[] | undefined {
  if (!cell.relevant) return undefined;
  for (let above: Cell | undefined = cell; above; above = above.parent) if (above.fault) return [above];
  const faults = deep && isBranch(cell) ? faultsIn(cell) : undefined;
  return faults?.length ? faults : undefined;
}

/** What `all(...)` reads. It is kept, since a rule on each row asks for it once a row. */
export function columnOf(list: Rows, place: Place): Column {
  const known = list.derived?.columns?.get(place);
  if (known) return known;
  const cells: Cell[] = [];
  const faults = new Set(faultsOver(list, false));
  for (let inner = place.row?.parent; inner && inner !== list.place; inner = inner.row?.parent) {
    visit(list, inner, locate, (cell) => faultsOver(cell, false)?.forEach((fault) => faults.add(fault)));
  }
  visit(list, place, locate, (cell) => {
    const row = ancestorAt(cell, place.row?.depth ?? 0);
    if (!row.parent?.relevant || isAbsentEntry(row)) return;
    cells.push(cell);
    faultsOver(cell, true)?.forEach((fault) => faults.add(fault));
  });
  const column = { cells, values: cells.map(valueFor), faults: [...faults] };
  ((list.derived ??= {}).columns ??= new Map()).set(place, column);
  return column;
}

/** What `count(...)` reads. */
export function sizeFor(rows: Rows): number | undefined {
  const size = rows.byKey ? rows.children.filter((row) => !isAbsentEntry(row)).length : rows.children.length;
  if (rows.place.definition.exact && (!rows.relevant || (size === 0 && !rows.value))) return undefined;
  return rows.relevant ? size : 0;
}
