import { get } from '../../model/data.js';
import { LongNumber } from '../json/long-number.js';
import { typeOf } from '../json/values.js';
import type { Path } from '../json/values.js';
import { typesOf } from '../schema/analysis.js';
import type { Shape } from './shape.js';

/**
 * Finds a value that a form cannot judge. `properties` without a `type` gives a record, yet lets a number pass, which
 * that record would call a wrong type.
 */
export function findMisfit(shape: Shape, value: unknown, path: Path = []): Path | undefined {
  if (shape.layout === 'value' || value === undefined || value === null) return undefined;
  const type = typeOf(value);
  if (type !== (shape.layout === 'list' ? 'array' : 'object'))
    return value instanceof LongNumber || (typesOf(shape.always)?.includes(type) ?? true) ? path : undefined;
  for (const key of Object.keys(value)) {
    const inner = shape.isRows ? shape.item : shape.members.get(key);
    const found = inner && findMisfit(inner, get(value, key), [...path, key]);
    if (found) return found;
  }
  return undefined;
}
