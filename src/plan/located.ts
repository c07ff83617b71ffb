import { joinPath } from '../model/path.js';
import { columnPath } from './place.js';
import type { Place } from './place.js';

/** A piece of data at a place: a form's cell, or a validator's node. */
export interface Located<Self> {
  readonly place: Place;
  readonly parent: Self | undefined;
  /** A member's name, a row's index or an entry's key. */
  readonly key: string | number;
}

/** What is above it, or itself, at a depth. */
export function ancestorAt<At extends Located<At>>(at: At, depth: number): At {
  let above = at;
  while (above.parent && above.place.depth > depth) above = above.parent;
  return above;
}

/** The keys that lead to it, from the root or from what is above it at `depth`. */
export function keysTo<At extends Located<At>>(at: At, depth = 0): (string | number)[] {
  const keys: (string | number)[] = [];
  for (let step = at; step.parent && step.place.depth > depth; step = step.parent)
    if (!step.place.definition.isCase) keys.push(step.key);
  return keys.reverse();
}

export function pathTo<At extends Located<At>>(at: At, depth = 0): string {
  return at.place.row ? joinPath(keysTo(at, depth)) : columnPath(at.place);
}

/** Orders as the model does, a record before what it holds. The model gives a dictionary's entries no order. */
export function compareInModel<At extends Located<At>>(one: At, other: At, entryIndex: (entry: At) => number): number {
  const depth = Math.min(one.place.depth, other.place.depth);
  let left = ancestorAt(one, depth);
  let right = ancestorAt(other, depth);
  while (left.parent && right.parent && left.parent !== right.parent) {
    left = left.parent;
    right = right.parent;
  }
  if (left === right) return one.place.depth - other.place.depth;
  if (!left.place.isItem) return left.place.index - right.place.index;
  return typeof left.key === 'number' ? left.key - Number(right.key) : entryIndex(left) - entryIndex(right);
}
