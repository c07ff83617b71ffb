import { readDateTime, toInstant, writeDateTime } from '../locale/date-times.js';
import type { FieldOptions } from './definition.js';
import { defineKind, limit } from './kind.js';
import type { Kind } from './types.js';

export interface DateTimeOptions<Required extends boolean = boolean> extends FieldOptions<Required> {
  readonly min?: string | undefined;
  readonly max?: string | undefined;
  /** For text typed without an offset: `'+01:00'` or `'Z'`. Without it, such text is refused. */
  readonly offset?: string | undefined;
}

const accepts = (value: unknown): boolean => typeof value === 'string' && toInstant(value) !== undefined;

/** The digits past the second, which a double cannot hold beside a date. */
const fractionOf = (value: string): number => Number(/\.\d+/.exec(value)?.[0] ?? 0);
const secondOf = (value: string): number => toInstant(value.replace(/\.\d+/, '')) ?? NaN;
const compare = (one: string, other: string): number =>
  secondOf(one) - secondOf(other) || fractionOf(one) - fractionOf(other);

/** A moment with its offset, stored as RFC 3339: `'2030-12-31T14:30:00+01:00'`. Values are compared as instants. */
export function dateTime<Required extends boolean = false>(
  options: DateTimeOptions<Required> = {},
): Kind<string, NoInfer<Required>> {
  const { min, max, offset } = options;
  for (const bound of [min, max]) {
    if (bound !== undefined && !accepts(bound)) {
      throw new TypeError(`Write a date-time's limit like 2030-12-31T14:30:00+01:00, not ${bound}.`);
    }
  }
  const example = `2030-12-31T14:30:00${offset ?? '+01:00'}`;
  if (!accepts(example)) throw new TypeError(`Write an offset like +01:00 or Z, not ${String(offset)}.`);

  return defineKind<string, Required>(
    {
      name: 'dateTime',
      accepts,
      example,
      parse: (text, locale) => readDateTime(text, locale, offset),
      format: writeDateTime,
      compare,
      equals: (one, other) => compare(one, other) === 0,
      key: (value) => [secondOf(value), fractionOf(value)].join(),
      constraints: [
        limit('min', min, (value: string, bound) => compare(value, bound) >= 0),
        limit('max', max, (value: string, bound) => compare(value, bound) <= 0),
      ],
    },
    options,
  );
}
