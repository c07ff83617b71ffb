import { fault, type Fault } from '../check/faults.js';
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

function expected(type: SimpleType | undefined): string {
  return type ? (EXPECTED[type.builtIn] ?? expected(type.base)) : 'text';
}

/** The text is not of the type's kind at all. */
export function formatFault(type: SimpleType): Fault {
  return fault('format', { type: type.builtIn, expected: expected(type) });
}
