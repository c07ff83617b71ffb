import { expectTypeOf, test } from 'vitest';
import { entity, money } from '../index.js';
import type { Valid } from '../index.js';

test('an amount is a string, and so are its limits', () => {
  const Bill = entity('Bill', { total: money({ required: true }), tip: money() });
  expectTypeOf<Valid<typeof Bill>>().toEqualTypeOf<{ total: string; tip: string | null }>();
  // @ts-expect-error A number may already have been rounded.
  money({ min: 0.1 });
});
