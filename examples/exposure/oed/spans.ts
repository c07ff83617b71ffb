/** Both ends count. An open end is infinite. */
export interface Span {
  min: number;
  max: number;
}

const everything: Span = { min: -Infinity, max: Infinity };

export const wholeTypes: ReadonlyMap<string, Span> = new Map([
  ['tinyint', { min: 0, max: 255 }],
  ['smallint', { min: -32_768, max: 32_767 }],
  ['int', { min: -2_147_483_648, max: 2_147_483_647 }],
  ['bigint', { min: Number.MIN_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER }],
]);

/** The numbers that both the SQL type and the range allow. */
export function spansOf(type: string, range: string): Span[] {
  const limit = wholeTypes.get(type) ?? everything;
  const written = Array.from(range.matchAll(/[[(]([^,]*),([^\])]*)[\])]/g), ([, min = '', max = '']) => ({
    min: min.trim() === '' ? -Infinity : Number(min),
    max: max.trim() === '' ? Infinity : Number(max),
  }));
  if ((range !== '' && written.length === 0) || written.some(({ min, max }) => !(min <= max))) {
    throw new Error(`"${range}" is not a range. Write it like [0,1] or [0,).`);
  }
  return (written.length > 0 ? written : [everything]).map(({ min, max }) => ({
    min: Math.max(min, limit.min),
    max: Math.min(max, limit.max),
  }));
}

export function isWithin(spans: readonly Span[], value: number): boolean {
  return spans.some(({ min, max }) => min <= value && value <= max);
}

export function describeSpan({ min, max }: Span): string {
  if (min === max) return String(min);
  if (max === Infinity) return `${min} or more`;
  return min === -Infinity ? `${max} or less` : `a number from ${min} to ${max}`;
}
