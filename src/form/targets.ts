import { ITEM } from '../model/definition.js';
import { referenceOf } from '../model/entity.js';
import { splitPath } from '../model/path.js';
import type { Target } from '../model/types.js';
import { inListError, noSuchKeyError, placeOf } from '../plan/lookup.js';
import { caseWith, childPlace, contains, follow } from '../plan/place.js';
import type { Place } from '../plan/place.js';
import { rawValue } from './build.js';
import { isBranch, isRows } from './cell.js';
import type { Cell } from './cell.js';
import { locate } from './navigate.js';
import { entryAt } from './rows.js';

/** What a target names: `cell` itself, or, if `place` is in a list beneath it, that column. */
export interface Resolved {
  readonly cell: Cell;
  readonly place: Place;
}

interface Followed extends Resolved {
  /** The first key that names nothing. */
  readonly missing?: string;
}

export function resolve(scope: Cell, target: Target | string, intoLists: boolean): Resolved {
  if (typeof target === 'string') {
    const found = followOutward(scope, splitPath(target));
    if (found.missing !== undefined) throw noSuchKeyError(target, found.place, found.missing);
    return found;
  }
  const reference = referenceOf(target);
  if (!reference)
    throw new TypeError(
      `Expected a field, like Order.total, or a path, but got ${typeof target}. Check its name and its import.`,
    );
  const place = placeOf(scope.engine.plan, scope.place, reference, intoLists);
  let reachable = place;
  while (reachable.row?.parent && !contains(reachable.row, scope.place)) reachable = reachable.row.parent;
  return { cell: locate(scope, reachable), place };
}

/** The one cell that a target names. */
export function cellAt(scope: Cell, target: Target | string): Cell {
  const { cell, place } = resolve(scope, target, false);
  if (cell.place !== place) throw inListError(place);
  return cell;
}

/** The cell at a path, if there is one. */
export function exactCell(from: Cell, path: string): Cell | undefined {
  const { cell, place, missing } = followKeys(from, splitPath(path));
  return missing === undefined && cell.place === place ? cell : undefined;
}

/** The cell at a path, or the last one on the way there. */
export function nearestCell(from: Cell, path: string): Cell {
  return followKeys(from, splitPath(path)).cell;
}

/** A path starts at the nearest record that has its first key. */
function followOutward(scope: Cell, keys: readonly string[]): Followed {
  const own = followKeys(scope, keys);
  if (own.missing === undefined || own.place !== scope.place) return own;
  for (let record = scope.parent; record; record = record.parent) {
    const found = record.place.entity && followKeys(record, keys);
    if (found && found.place !== record.place) return found;
  }
  return own;
}

function followKeys(from: Cell, keys: readonly string[]): Followed {
  let cell = from;
  let { place } = from;
  for (const key of keys) {
    const isConcrete = cell.place === place;
    if (isConcrete && isRows(cell) && (cell.byKey ?? /^\d+$/.test(key))) {
      const row = cell.byKey ? entryAt(cell, key) : cell.children[Number(key)];
      if (!row) return { cell, place, missing: key };
      cell = row;
      place = row.place;
      continue;
    }
    const record = place.definition.item ? follow(place, ITEM) : place;
    const tag = record.entity?.tag;
    const holder =
      tag === undefined
        ? undefined
        : caseWith(record, key, isConcrete && isBranch(cell) ? rawValue(cell, tag) : undefined);
    const next = record.entity && childPlace(holder ?? record, key);
    if (!next) return { cell, place, missing: key };
    if (isConcrete && record === place) cell = locate(cell, next);
    place = next;
  }
  return { cell, place };
}
