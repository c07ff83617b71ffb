import { ancestorAt, compareInModel, pathTo } from '../plan/located.js';
import type { Place } from '../plan/place.js';
import { childOf, existingChild } from './build.js';
import { asBranch, isBranch, isRows } from './cell.js';
import type { Branch, Cell } from './cell.js';

export function isWithin(cell: Cell, outer: Cell): boolean {
  return ancestorAt<Cell>(cell, outer.place.depth) === outer;
}

/** The cell of a place that is reached from `from` without entering another row. It is made if need be. */
export function locate(from: Cell, place: Place): Cell {
  const above = ancestorAt(from, place.depth);
  return above.place === place || !place.parent ? above : childOf(asBranch(locate(above, place.parent)), place);
}

/** Like `locate`, for a cell that matters only if it may be present. */
export function peek(from: Cell, place: Place): Cell | undefined {
  const above = ancestorAt(from, place.depth);
  if (above.place === place || !place.parent) return above;
  const record = peek(above, place.parent) as Branch | undefined;
  if (record?.covered) return childOf(record, place);
  return place.slot < 0 ? undefined : record?.children[place.slot];
}

/** Like `locate`, but makes nothing. */
export function existing(from: Cell, place: Place): Cell | undefined {
  const above = ancestorAt(from, place.depth);
  if (above.place === place || !place.parent) return above;
  const record = existing(above, place.parent);
  return record && existingChild(asBranch(record), place.key);
}

/** Visits a place's cells in every row between `from` and it. `find` is `locate`, `peek` or `existing`. */
export function visit(from: Cell, place: Place, find: typeof peek, visitor: (cell: Cell) => void): void {
  const above = ancestorAt(from, place.depth);
  if (above.place === place || !place.parent) {
    visitor(above);
    return;
  }
  visit(above, place.parent, find, (parent) => {
    if (isRows(parent)) for (const row of parent.children) visitor(row);
    else {
      const child = find(parent, place);
      if (child) visitor(child);
    }
  });
}

/** Visits a cell and all that exist beneath it. */
export function walk(cell: Cell, visitor: (cell: Cell) => void): void {
  visitor(cell);
  if (isBranch(cell)) for (const child of cell.children) if (child) walk(child, visitor);
}

/** The row `offset` rows from the one that holds this cell. */
export function neighbour(cell: Cell, rowPlace: Place | undefined, offset: number): Cell | undefined {
  const row = rowPlace && ancestorAt(cell, rowPlace.depth);
  return typeof row?.key === 'number' && !row.gone ? row.parent?.children[row.key + offset] : undefined;
}

export const pathOf = (cell: Cell): string => pathTo(cell);

const entryIndex = (entry: Cell): number => entry.parent?.children.indexOf(entry) ?? 0;

export const compareCells = (one: Cell, other: Cell): number => compareInModel(one, other, entryIndex);
