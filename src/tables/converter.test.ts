import fc from 'fast-check';
import { expect, test } from 'vitest';
import { date, entity, text } from '../index.js';
import { readDate } from '../locale/dates.js';
import { UNREADABLE } from '../validator/node.js';
import { Converter } from './converter.js';
import { fieldsOf } from './fields.js';

const [note, due] = fieldsOf(entity('Task', { note: text(), due: date() }));

test('a cell is trimmed as `trim` does it', () => {
  const cells = fc.string({ unit: fc.constantFrom(...'a!~ \t\u007f\u0085\u00a0\u3000\ufeffé'), maxLength: 4 });
  const property = fc.property(cells, (cell) => {
    expect(new Converter(0, note).convert(cell, 'en')).toBe(cell.trim() || undefined);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('a date is read the same, whatever was above it', () => {
  const cell = fc.tuple(fc.constantFrom('03/04/2024', '24/03/2024', 'soon'), fc.constantFrom('en-US', 'en-GB'));
  const property = fc.property(fc.array(cell), (cells) => {
    const converter = new Converter(0, due);
    expect(cells.map((each) => converter.convert(...each))).toEqual(
      cells.map((each) => readDate(...each) ?? UNREADABLE),
    );
  });
  fc.assert(property, { seed: 1 });
});
