import { either } from '../check/faults.js';
import type { SimpleType } from './types.js';

const NUMBER = 'a number, like 12.5';
const NAME = 'a name that starts with a letter and has no spaces';

const EXPECTED: Readonly<Record<string, string>> = {
  boolean: 'true or false',
  decimal: NUMBER,
  float: NUMBER,
  double: NUMBER,
  integer: 'a whole number',
  date: 'a date, like 2025-03-31',
  time: 'a time, like 14:30:00',
  dateTime: 'a date and time, like 2025-03-31T14:30:00',
  gYear: 'a year, like 2025',
  gYearMonth: 'a year and month, like 2025-03',
  gMonth: 'a month, like --03',
  gMonthDay: 'a month and day, like --03-31',
  gDay: 'a day of the month, like ---31',
  duration: 'a duration, like PT1H30M for an hour and a half',
  dayTimeDuration: 'a duration in days or less, like PT1H30M for an hour and a half',
  yearMonthDuration: 'a duration in years and months, like P1Y6M',
  hexBinary: 'pairs of hexadecimal digits, like 0FB7',
  base64Binary: 'data in Base64',
  language: 'a language code, like en or en-GB',
  NMTOKEN: 'one word of letters, digits, dots or hyphens',
  Name: NAME,
  QName: 'a name whose prefix, if it has one, is declared',
  NOTATION: NAME,
};

const BOUNDS = {
  minInclusive: 'at least',
  minExclusive: 'more than',
  maxInclusive: 'at most',
  maxExclusive: 'less than',
};

/** What a text must look like to be read as this type at all. */
export function formOf(type: SimpleType | undefined): string {
  return type ? (EXPECTED[type.builtIn] ?? formOf(type.base)) : 'text in the expected format';
}

/** The values of a type, for when no single facet can be blamed: a union, or an item of a list. */
export function valuesOf(type: SimpleType): string {
  const { facets, members } = type;
  const listed = facets.find((facet) => facet.kind === 'enumeration');
  if (listed) return either([...listed.options.values()].map(({ text }) => `“${text}”`));
  if (type.item) return `a list, each item ${valuesOf(type.item)}`;
  if (!type.primitive) return members.map(valuesOf).join(', or ') || 'left out';
  const bounds = facets.flatMap((facet) => ('limit' in facet ? `${BOUNDS[facet.kind]} ${facet.limit.text}` : []));
  return formOf(type) + (bounds.length > 0 ? ` (${bounds.slice(0, 2).join(', ')})` : '');
}
