import { posix } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writtenInside } from './paths.js';

test.each([
  ['build', 'build/', true],
  ['./build', 'other/../build/out', true],
  ['.', 'servers', true],
  ['build', 'build-output', false],
  ['.', '../servers', false],
  ['.', '/srv', false],
  ['.', 'D:\\srv', false],
])('%s holds %s: %s', (outer, inner, expected) => {
  expect(writtenInside(outer, inner)).toBe(expected);
});

test('it never says inside where Node says outside', () => {
  const path = fc.array(fc.constantFrom('a', 'ab', '.', '..', ''), { maxLength: 5 }).map((names) => names.join('/'));
  const real = (written: string) => posix.resolve('/1/2/3/4/5/6', written);
  fc.assert(
    fc.property(path, path, (outer, inner) => {
      fc.pre(writtenInside(outer, inner));
      expect(posix.relative(real(outer), real(inner))).not.toMatch(/^\.\./);
    }),
    { seed: 1, numRuns: 500 },
  );
});
