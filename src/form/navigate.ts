import { joinPath } from '../model/path.js';
import { columnPath } from '../plan/place.js';
import type { Place } from '../plan/place.js';
import { childOf, existingChild } from './build.js';
import { asBranch, isBranch, isRows } from './cell.js';
import type { Branch, Cell } from './cell.js';

/** The cell above this one, or itself, at a depth. */
export function ancestorAt(cell: Cell, depth: number): Cell {
  let above = cell;
  while (above.parent && above.place.depth > depth) above = above.parent;
  return above;
}

export function isWithin(cell: Cell, outer: Cell): boolean {
  return ancestorAt(cell, outer.place.depth) === outer;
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

/** Visits a place's cells in every row between `from` and it. `create` picks `locate`, `peek` or `existing`. */
export function visit(from: Cell, place: Place, create: boolean | 'never', visitor: (cell: Cell) => void): void {
  const above = ancestorAt(from, place.depth);
  if (above.place === place || !place.parent) {
    visitor(above);
    return;
  }
  visit(above, place.parent, create, (parent) => {
    if (isRows(parent)) for (const row of parent.children) visitor(row);
    else {
      const child = create === 'never' ? existing(parent, place) : create ? locate(parent, place) : peek(parent, place);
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

function keysOf(cell: Cell): (string | number)[] {
  const keys: (string | number)[] = [];
  for (let step = cell; step.parent; step = step.parent) if (!step.place.definition.isCase) keys.push(step.key);
  return keys.reverse();
}

export function pathOf(cell: Cell): string {
  return cell.place.row ? joinPath(keysOf(cell)) : columnPath(cell.place);
}

/** Orders cells as the model does, a record before what it holds. */
export function compareCells(one: Cell, other: Cell): number {
  const depth = Math.min(one.place.depth, other.place.depth);
  let left = ancestorAt(one, depth);
  let right = ancestorAt(other, depth);
  if (left === right) return one.place.depth - other.place.depth;
  while (left.parent && right.parent && left.parent !== right.parent) {
    left = left.parent;
    right = right.parent;
  }
  return position(left) - position(right);
}

function position(cell: Cell): number {
  if (typeof cell.key === 'number') return cell.key;
  return cell.place.isItem ? (cell.parent?.children.indexOf(cell) ?? 0) : cell.place.index;
}
