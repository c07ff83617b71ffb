/** Wide enough for every double, and small enough that `1e999999999` cannot fill the memory. */
const MAX_EXPONENT = 400;

/**
 * The one spelling of a number given in JavaScript's notation, times ten to the power of `shift`:
 * no exponent, no needless zeros and no `-0`. It works on the digits, so nothing is rounded.
 */
export function canonicalDecimal(value: number | string, shift = 0): string | undefined {
  const match = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(String(value));
  if (!match) return undefined;
  const [, sign, whole = '', fraction = '', exponent = 0] = match;
  if (Math.abs(Number(exponent)) > MAX_EXPONENT) return undefined;

  const point = whole.length + Number(exponent) + shift;
  const digits = '0'.repeat(Math.max(-point, 0)) + (whole + fraction).padEnd(point, '0');
  const split = Math.max(point, 0);
  let end = digits.length;
  while (end > split && digits[end - 1] === '0') end--;
  const size = (digits.slice(0, split).replace(/^0+/, '') || '0') + (end > split ? '.' + digits.slice(split, end) : '');
  return sign === '-' && size !== '0' ? '-' + size : size;
}
