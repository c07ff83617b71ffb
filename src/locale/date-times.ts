import { localDigits, plainText } from './characters.js';
import { isDate, readDate, writeDate } from './dates.js';

const MAX_LENGTH = 200;
const RFC_3339 = /^(.{10})T((?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d)(\.\d+)?(Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i;
// A date, hours, minutes, optional seconds with a fraction, optional a.m. or p.m., and whatever follows as the offset.
const TYPED =
  /^(.+?)(?:(?<=\d)t|,? )(\d\d?)[:.](\d\d)(?:[:.](\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.? ?m\.?)? ?([zug+-].*)?$/;

/** The milliseconds since 1970 of an RFC 3339 date-time with an offset or `Z`. A leap second has none. */
export function toInstant(value: string): number | undefined {
  const [, date = '', time = '', fraction = '', offset = ''] = RFC_3339.exec(value) ?? [];
  if (!isDate(date)) return undefined;
  return Date.parse(`${date}T${time}${offset.toUpperCase()}`) + Number(`0${fraction}e3`);
}

function readOffset(text: string): string | undefined {
  if (/^(z|utc|gmt)$/i.test(text)) return 'Z';
  const match = /^(?:utc|gmt)? ?([+-])(\d\d|\d(?!\d))(?::?(\d\d))?$/i.exec(text);
  if (!match) return undefined;
  const [, sign = '', hours = '', minutes = '00'] = match;
  return `${sign}${hours.padStart(2, '0')}:${minutes}`;
}

/**
 * Reads a typed date and time as RFC 3339. Text without an offset takes `defaultOffset`, and is refused if there is
 * none: the machine's time zone is never used.
 */
export function readDateTime(text: string, locale: string, defaultOffset?: string): string | undefined {
  if (toInstant(text) !== undefined) return text.toUpperCase();
  if (text.length > MAX_LENGTH) return undefined;
  const match = TYPED.exec(plainText(text, locale).toLowerCase().replace(/ +/g, ' '));
  if (!match) return undefined;
  const [, day = '', hour, minutes = '', seconds = '00', fraction, half, zone = defaultOffset ?? ''] = match;

  let hours = Number(hour);
  if (half) {
    if (hours < 1 || hours > 12) return undefined;
    hours = (hours % 12) + (half === 'p' ? 12 : 0);
  }
  const date = readDate(day, locale);
  const offset = readOffset(zone);
  if (!date || !offset) return undefined;
  const value = `${date}T${String(hours).padStart(2, '0')}:${minutes}:${seconds}${fraction ? '.' + fraction : ''}${offset}`;
  return toInstant(value) === undefined ? undefined : value;
}

/** Writes the locale's date, a 24-hour time and the value's own offset. Anything but RFC 3339 is written as it is. */
export function writeDateTime(value: string, locale: string): string {
  const [, date = '', time = '', fraction = '', offset = ''] = RFC_3339.exec(value) ?? [];
  if (!isDate(date)) return value;
  const clock = fraction ? time + fraction : time.replace(/:00$/, '');
  return `${writeDate(date, locale)} ${localDigits(`${clock} ${offset.replace(/z/i, 'UTC')}`, locale)}`;
}
