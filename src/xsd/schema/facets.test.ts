import { expect, test } from 'vitest';
import { restricting } from '../fixtures/schemas.js';
import { fromXsd, SchemaError } from '../index.js';

const limited = (base: string, ...limits: string[]) =>
  fromXsd(restricting(base, limits.map((limit) => limit.replace(/(\w+) (.+)/, '<xs:$1 value="$2"/>')).join('')));

test.each([
  ['int', 'minInclusive 10', 'maxInclusive 9'],
  ['decimal', 'minExclusive 1.5', 'maxExclusive 1.4'],
  ['int', 'minInclusive 5', 'maxExclusive 5'],
  ['double', 'minExclusive 5', 'maxInclusive 5'],
  ['date', 'minInclusive 2024-02-01', 'maxInclusive 2024-01-01'],
  ['string', 'minLength 3', 'maxLength 2'],
])('a restriction of %s with %s and %s is refused', async (base, low, high) => {
  const loading = limited(base, low, high);
  await expect(loading).rejects.toThrow(SchemaError);
  await expect(loading).rejects.toThrow(`No value can meet both ${low} and ${high}`);
});

test.each([
  ['int', 'minInclusive 5', 'maxInclusive 5'],
  ['string', 'minLength 1', 'maxLength 1'],
])('a restriction of %s with %s and %s takes a value at the limit', async (base, low, high) => {
  expect((await limited(base, low, high)).validate('<v>5</v>').valid).toBe(true);
});
