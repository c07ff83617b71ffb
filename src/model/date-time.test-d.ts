import { expectTypeOf, test } from 'vitest';
import { dateTime, entity } from '../index.js';
import type { Valid } from '../index.js';

test('a date-time is a string, and so are its limits', () => {
  const Visit = entity('Visit', { start: dateTime({ required: true }), end: dateTime() });
  expectTypeOf<Valid<typeof Visit>>().toEqualTypeOf<{ start: string; end: string | null }>();
  // @ts-expect-error A Date has no offset.
  dateTime({ min: new Date() });
});
