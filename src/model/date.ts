import { isDate, readDate, writeDate } from '../locale/dates.js';
import type { FieldOptions } from './definition.js';
import { defineKind, range } from './kind.js';
import type { Kind } from './types.js';

export interface DateOptions<Required extends boolean = boolean> extends FieldOptions<Required> {
  readonly min?: string | undefined;
  readonly max?: string | undefined;
}

const accepts = (value: unknown): boolean => typeof value === 'string' && isDate(value);

/** A day without a time zone, stored as `'YYYY-MM-DD'`. */
export function date<Required extends boolean = false>(
  options: DateOptions<Required> = {},
): Kind<string, NoInfer<Required>> {
  const { min, max } = options;
  for (const bound of [min, max]) {
    if (bound !== undefined && !accepts(bound))
      throw new TypeError(`Write a date's limit as YYYY-MM-DD, not ${bound}.`);
  }
  return defineKind(
    { name: 'date', accepts, parse: readDate, format: writeDate, example: '2030-12-31', constraints: range(min, max) },
    options,
  );
}
