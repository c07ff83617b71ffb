import { localDigits, plainText } from './characters.js';
import { EVERY_MONTH, monthsNamed, dateNotationOf } from './date-notation.js';

const MAX_LENGTH = 200;

/** Whether `value` is `'YYYY-MM-DD'` and that day exists, in the years 1 to 9999. */
export function isDate(value: string): boolean {
  if (!/^\d{4}-\d\d-\d\d$/.test(value)) return false;
  const year = Number(value.slice(0, 4));
  const month = Number(value.slice(5, 7));
  const day = Number(value.slice(8));
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 ? (leap ? 29 : 28) : [4, 6, 9, 11].includes(month) ? 30 : 31;
  return year > 0 && month > 0 && month <= 12 && day > 0 && day <= days;
}

function toDate(year = '', month = '', day = ''): string | undefined {
  const date = `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  return isDate(date) ? date : undefined;
}

/** Reads a typed date as `'YYYY-MM-DD'`. Gives `undefined` if it is impossible, ambiguous or lacks a four-digit year. */
export function readDate(text: string, locale: string): string | undefined {
  if (isDate(text)) return text;
  if (text.length > MAX_LENGTH) return undefined;
  const plain = plainText(text, locale).replace(/(?<=\d)(st|nd|rd|th|er|º)(?!\p{L})/giu, '');
  if (isDate(plain)) return plain;
  if (/^-|[:+]|[\p{S}\p{No}]/u.test(plain)) return undefined;

  const numbers = plain.match(/\d+/g) ?? [];
  const [first, second, third] = numbers;
  const yearFirst = first?.length === 4;
  const months = monthsNamed(plain, locale);
  if (numbers.length === 2) {
    const month = Math.log2(months) + 1;
    if (!Number.isInteger(month)) return undefined;
    return yearFirst ? toDate(first, String(month), second) : toDate(second, String(month), first);
  }
  if (numbers.length !== 3 || months !== EVERY_MONTH) return undefined;

  const { order } = dateNotationOf(locale);
  if (yearFirst) return order === 'ydm' ? undefined : toDate(first, second, third);
  if (order === 'dmy') return toDate(third, second, first);
  // A locale that starts with the year does not say which of 03/04/2024 is the day.
  return order === 'mdy' ? toDate(third, first, second) : undefined;
}

/** Writes `'YYYY-MM-DD'` in the locale's numbers, by the Gregorian calendar. Anything else is written as it is. */
export function writeDate(iso: string, locale: string): string {
  const { parts, order } = dateNotationOf(locale);
  // Kyrgyz has year-day-month, which would be read back as ISO.
  if (!isDate(iso) || order === 'ydm') return iso;
  const [year, month, day] = localDigits(iso, locale).split('-');
  const values: Partial<Record<string, string | undefined>> = { year, month, day };
  return parts.map((part) => values[part.type] ?? part.value).join('');
}
