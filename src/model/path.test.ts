import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createForm, dictionary, entity, joinPath, library, list, splitPath, text } from '../index.js';

const seeded = { seed: 1, numRuns: 1000 };
const awkward = fc.oneof(
  fc.string({ unit: fc.constantFrom('.', '\\', 'a', '0', '\n', '😀'), maxLength: 6 }),
  fc.string({ unit: 'binary' }),
);

test('a path keeps keys that hold dots and backslashes', () => {
  const keys = ['a.b', 'c\\', '', '\\.', '0'];
  expect(joinPath(keys)).toBe('a\\.b.c\\\\..\\\\\\..0');
  expect(splitPath(joinPath(keys))).toEqual(keys);
});

test('the empty path is the root, and a backslash that escapes nothing stands for itself', () => {
  expect(splitPath('')).toEqual([]);
  expect(splitPath('a\\b.c\\')).toEqual(['a\\b', 'c\\']);
});

test('any keys come back from their path', () => {
  const keyLists = fc.array(awkward).filter((keys) => keys.length !== 1 || keys[0] !== '');
  fc.assert(
    fc.property(keyLists, (keys) => {
      expect(splitPath(joinPath(keys))).toEqual(keys);
    }),
    seeded,
  );
});

test('any text splits into keys that mean the same when joined again', () => {
  fc.assert(
    fc.property(awkward, (path) => {
      expect(splitPath(joinPath(splitPath(path)))).toEqual(splitPath(path));
    }),
    seeded,
  );
});

test('any path gives its field, or an error that quotes it', () => {
  const Line = entity('Line', { sku: text() });
  const Order = entity('Order', { name: text(), lines: list(Line), notes: dictionary(text()) });
  const form = createForm(library(), Order, { lines: [{ sku: 'A' }], notes: { 'a.b': 'x' } });
  const keys = fc.constantFrom('name', 'lines', 'notes', 'sku', '0', '1', '-1', 'a.b', '__proto__', 'length', '');
  const paths = fc.array(fc.oneof({ arbitrary: keys, weight: 9 }, awkward), { maxLength: 4 }).map(joinPath);
  const fieldAt = (path) => {
    try {
      return form.field(path);
    } catch (error) {
      return error;
    }
  };
  fc.assert(
    fc.property(paths, (path) => {
      const found = fieldAt(path);
      if (!(found instanceof Error)) expect(found.path).toBe(path);
      else if (!found.message.includes(path)) expect(found.message).toMatch(/list/);
    }),
    seeded,
  );
});
