import fc from 'fast-check';
import { expect, test } from 'vitest';
import { date, dateTime, decimal, entity, integer, library, list, money, text, unique } from '../index.js';
import { inChunks, utf8 } from './fixtures/files.js';
import { checkTable, TableError } from './index.js';

const Line = entity('Line', {
  sku: text({ required: true }),
  price: decimal(),
  total: money(),
  due: date(),
  sent: dateTime(),
  sizes: list(integer()),
});
const rules = library({ once: unique(Line.sku) });

/** The result, or the refusal. Any other exception fails the test. */
async function outcomeOf(bytes: Uint8Array, chunkSize: number, name: string) {
  try {
    return await checkTable(inChunks(bytes, chunkSize), rules, Line, { name });
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    return { code: error.code, message: error.message };
  }
}

const textOf = (starts: string[], pieces: string[]) =>
  fc
    .tuple(fc.constantFrom(...starts), fc.string({ unit: fc.constantFrom(...pieces), maxLength: 30, size: 'max' }))
    .map((parts) => parts.join(''));

const tables = textOf(
  ['', 'sep=;\n', 'sku,price\n', 'Title\r\ndue;sent;total\r\n', 'sizes\tsku\n', 'price\n'],
  [...',;\t|"\n\n\r é1[]', '""', 'sku', 'due', '1.234', '1,5', '03/04/2024', '24.3.2024', ' 9:00Z', 'Total'],
);
const json = textOf(
  ['[', '{', '[{"sku":', '{"price":1}\n', '{\n"sizes":['],
  [...'{}[],:"\\\n\r 1', '"sku":', '"Due"', '"a"', 'null', '1e999', '{"sku":"a"}', '{"sizes":[\n"1"]}', '"__proto__":'],
);
const marks = [[], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff], [0xff, 0xfe, 0, 0], [0x50, 0x4b, 3, 4]];
const encoded = fc
  .tuple(fc.constantFrom(...marks), tables, fc.constantFrom('utf8', 'latin1', 'utf16le'), fc.uint8Array())
  .map(([mark, table, encoding, tail]) => Uint8Array.from([...mark, ...Buffer.from(table, encoding), ...tail]));

test.each([
  ['text like a table', tables.map(utf8), ['', 'a.csv']],
  ['text like JSON', json.map(utf8), ['', 'a.json', 'a.jsonl']],
  ['mix of marks, encodings and noise', encoded, ['']],
])('any %s is checked or refused, alike wherever its chunks end', async (_what, files, names) => {
  const seen = new Set<string>();
  const sizes = fc.integer({ min: 1, max: 9 });
  const property = fc.asyncProperty(files, sizes, fc.constantFrom(...names), async (bytes, size, name) => {
    const whole = await outcomeOf(bytes, Infinity, name);
    seen.add('valid' in whole ? 'checked' : 'refused');
    const chunked = await outcomeOf(bytes, size, name);
    expect(chunked).toEqual(whole);
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
  expect(seen).toEqual(new Set(['checked', 'refused']));
});
