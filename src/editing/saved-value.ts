import type { Scope } from '../form/api.js';
import { cellBehind } from '../form/handles/handle.js';
import { dataOf } from '../form/snapshot.js';
import { typed } from '../model/definition.js';

/** The value as `submit` would hand it to `save`, with irrelevant fields emptied, whether or not it is valid. */
export function savedValue<T>(scope: Scope<T>): T {
  return typed(dataOf(cellBehind(scope), true));
}
