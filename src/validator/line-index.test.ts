import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LineIndex } from './line-index.js';

test('it knows the same keys as a Map does', () => {
  const part = fc.oneof(
    fc.string({ unit: fc.constantFrom('1', 'ÿ', '\u007f', '\u40ff', '😀'), maxLength: 3 }),
    fc.nat(11),
  );
  const keys = fc.array(fc.tuple(part, part), { minLength: 1500, maxLength: 2000 });
  const property = fc.property(keys, (rows) => {
    const index = new LineIndex();
    const map = new Map<string, number>();
    const expected = rows.map((parts, row) => {
      const first = map.get(JSON.stringify(parts));
      map.set(JSON.stringify(parts), first === undefined ? row + 1 : 0);
      return first;
    });
    expect(rows.map((parts, row) => index.add(parts, row + 1))).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 10 });
});
