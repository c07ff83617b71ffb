import { localDigits, plainText } from './characters.js';
import { canonicalDecimal } from './decimals.js';
import { frameOf, numberNotationOf } from './number-notation.js';

/** How a number is written once its field is left. */
export interface NumberStyle {
  /** The fewest decimals to write. More are written if the value has them. */
  readonly decimals?: number;
  /** Whether to separate thousands. */
  readonly grouping?: boolean;
  /** Whether 0.125 is typed and written as 12.5%. */
  readonly percent?: boolean;
  /** An ISO 4217 code, such as `'EUR'`. */
  readonly currency?: string;
}

const MAX_LENGTH = 2000;
const MIN_FULL_PRECISION = 1e-307;
const MINUS = 0x2d;
const ZERO = 0x30;

function unitOf(style: NumberStyle): string {
  return style.percent ? '%' : (style.currency ?? '');
}

/**
 * Reads digits with at most a minus and the locale's point, which is most of an import, and leaves the rest to the full
 * reader. A double holds fifteen digits and their power of ten exactly, so dividing rounds as `Number` does.
 */
function readPlain(text: string, locale: string): number | undefined {
  const { length } = text;
  const start = length > 0 && text.charCodeAt(0) === MINUS ? 1 : 0;
  if (length === start || length > 15) return undefined;
  let digits = 0;
  let divisor = 0;
  for (let index = start; index < length; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      divisor *= 10;
    } else if (divisor === 0 && index > start && text[index] === numberNotationOf(locale).typedPoint) divisor = 1;
    else return undefined;
  }
  const size = divisor === 0 ? digits : digits / divisor;
  return start === 0 ? size : 0 - size;
}

function withoutUnit(text: string, units: readonly string[]): string {
  for (const unit of units) {
    const at = text.indexOf(unit);
    if (at < 0) continue;
    const before = text.slice(0, at);
    const after = text.slice(at + unit.length);
    // The dot in "Rs.500" may end the abbreviation or start the decimals.
    if (/\p{L}$/u.test(unit) && after.startsWith('.')) {
      if (after === '.' && /\d/.test(before)) return before.trim();
      continue;
    }
    if (/^[ +-]*$/.test(before) || /^[ -]*$/.test(after)) return (before + after).trim();
  }
  return text;
}

/** Turns digits and separators into JavaScript's notation, if every separator is in a place where it belongs. */
function readSeparators(digits: string, locale: string, mayGroup: boolean): string | undefined {
  const { typedPoint, typedGroup, groups } = numberNotationOf(locale);
  const other = typedPoint === '.' ? ',' : '.';
  let point = digits.includes('٫') ? '٫' : typedPoint;
  if (!digits.includes(point) && other !== typedGroup) {
    // The other mark has no job in this locale, so it can be the point, unless it looks like somebody's thousands.
    if (mayGroup && digits.includes(other) && /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits)) return undefined;
    point = other;
  }

  const [whole = '', fraction = '', extra] = digits.split(point);
  if (extra !== undefined || /\D/.test(fraction)) return undefined;
  const separator = /\D/.exec(whole)?.[0];
  if (separator === undefined) return `${whole}.${fraction}`;
  if (!mayGroup || !groups.test(whole.replaceAll(separator, '_'))) return undefined;
  return `${whole.replaceAll(separator, '')}.${fraction}`;
}

/** Reads typed text as an exact decimal such as `'-1234.5'`. Gives `undefined` if it is unreadable or ambiguous. */
export function readDecimal(text: string, locale: string, style: NumberStyle = {}): string | undefined {
  const plain = style.percent ? undefined : readPlain(text, locale);
  if (plain !== undefined) return canonicalDecimal(plain);
  if (text.length > MAX_LENGTH) return undefined;

  const { units, trailingMinus } = frameOf(locale, unitOf(style));
  let bare = withoutUnit(plainText(text, locale).toLowerCase().replace(/ +/g, ' '), units);
  // Only after a digit: "100,-" is a round price, not a debt.
  if (trailingMinus && /\d ?-$/.test(bare)) bare = '-' + bare.slice(0, -1).trim();
  // A round price, where the dash stands for no decimals.
  else if (numberNotationOf(locale).typedPoint === ',') bare = bare.replace(/(?<=^[^,]*\d),--?$/, '');

  const match = /^([+-]?) *([\d.,٫][\d.,٫٬' ]*)(e[+-]?\d+)?$/.exec(bare);
  if (!match) return undefined;
  const [, sign = '', digits = '', exponent = ''] = match;
  const number = readSeparators(digits, locale, exponent === '');
  return number && canonicalDecimal(sign + number + exponent, style.percent ? -2 : 0);
}

/**
 * Programs write doubles with up to 17 digits, where JavaScript writes the fewest: 0.10000000000000001 is 0.1.
 * The last digit is noise in a long fraction, but in a short one it may be somebody's cents.
 */
function isLongDouble(decimal: string, number: number): boolean {
  const precision = decimal.replace(/^[-0.]+|\./g, '').length;
  if (precision > 17 || Math.abs(number) < MIN_FULL_PRECISION) return false;
  return /\.\d{7}/.test(decimal) || (/\.\d{3}/.test(decimal) && canonicalDecimal(number.toPrecision(17)) === decimal);
}

/** Like `readDecimal`, but also gives `undefined` if a double would not give the typed digits back. */
export function readNumber(text: string, locale: string, style?: NumberStyle): number | undefined {
  const plain = style?.percent ? undefined : readPlain(text, locale);
  if (plain !== undefined) return plain;
  const decimal = readDecimal(text, locale, style);
  if (decimal === undefined) return undefined;
  const number = Number(decimal);
  return canonicalDecimal(number) === decimal || isLongDouble(decimal, number) ? number : undefined;
}

/** Writes a number or a decimal string with all its digits. Anything else, such as `NaN`, is written as it is. */
export function writeNumber(value: number | string, locale: string, style: NumberStyle = {}): string {
  const decimal = canonicalDecimal(value, style.percent ? 2 : 0);
  if (decimal === undefined) return String(value);
  const { grouped, point } = numberNotationOf(locale);
  const frame = frameOf(locale, unitOf(style));

  // Intl rounds long fractions, so it is given only the whole part.
  const [whole = '', fraction = ''] = decimal.replace('-', '').split('.');
  const decimals = fraction.padEnd(style.decimals ?? frame.decimals, '0');
  const digits =
    (style.grouping ? grouped.format(BigInt(whole)) : localDigits(whole, locale)) +
    (decimals && point + localDigits(decimals, locale));
  const parts = decimal.startsWith('-') ? frame.negative : frame.positive;
  return parts.map((part) => (part.type === 'integer' ? digits : part.value)).join('');
}
