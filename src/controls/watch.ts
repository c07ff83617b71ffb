import type { Handle, Release } from '../form/api.js';
import { pageOf } from './page.js';

/**
 * Subscribes to a scope. While components arrive or leave, the listener runs once for them all: otherwise a summary
 * would list the problems anew for each of a thousand fields.
 */
export function watchScope(scope: Handle, listener: () => void): Release {
  const page = pageOf(scope);
  let isDue = false;
  const run = (): void => {
    if (!isDue) return;
    isDue = false;
    listener();
  };
  const release = scope.subscribe(() => {
    const wasDue = isDue;
    isDue = true;
    if (!page.arranging) run();
    else if (!wasDue) queueMicrotask(run);
  });
  return () => {
    isDue = false;
    release();
  };
}

/** Whether two results are the same, or are plain arrays or objects with the same entries. */
export function isShallowlyEqual(one: unknown, other: unknown): boolean {
  if (Object.is(one, other)) return true;
  if (!isPlain(one) || !isPlain(other) || Array.isArray(one) !== Array.isArray(other)) return false;
  const keys = Object.keys(one);
  return (
    keys.length === Object.keys(other).length && keys.every((key) => key in other && Object.is(one[key], other[key]))
  );
}

function isPlain(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (!!value && Object.getPrototypeOf(value) === Object.prototype);
}
