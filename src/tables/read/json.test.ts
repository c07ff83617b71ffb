import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collect, inChunks } from '../fixtures/files.js';
import { defaultTableLimits } from '../limits.js';
import { lineFinder } from './json-text.js';
import { readJson, readJsonLines } from './json.js';
import { readTable } from './open.js';

async function read(text: string, name = '') {
  const table = await readTable(text, { name });
  if (!('records' in table)) throw new Error(`Read as ${table.format}`);
  return (await collect(table.records)).map(({ line, value, fault }) => [line, fault?.code ?? value]);
}

test('an array gives its items with their lines', async () => {
  expect(await read('[\r\n {"a":"]"},\r\n\r\n {"a":[1]}, 7,"x,y"\n]')).toEqual([
    [2, { a: ']' }],
    [4, { a: [1] }],
    [4, 7],
    [4, 'x,y'],
  ]);
});

test('one object is one record', async () => {
  expect(await read('\uFEFF{\n"a": 1\n}\n')).toEqual([[1, { a: 1 }]]);
});

test('a bad line of JSON Lines spoils only itself', async () => {
  expect(await read('{"a":1}\n\n{"a":\n{"a":3}', 'x.JSONL')).toEqual([
    [1, { a: 1 }],
    [3, 'syntax'],
    [4, { a: 3 }],
  ]);
});

test('an array is read even if it is named as JSON Lines', async () => {
  expect(await read('[{"a":1},\n{"a":2}]', 'x.jsonl')).toEqual([
    [1, { a: 1 }],
    [2, { a: 2 }],
  ]);
});

test('bad syntax inside a record is reported on its own line', async () => {
  expect(await read('[{\n"a":1\n"b":2},\n{}]')).toEqual([
    [3, 'syntax'],
    [4, {}],
  ]);
});

test.each([
  ['[{"a":1},\n{"a":', 'ends too soon', 2],
  ['[{"a":1},\n]', 'remove the comma', 2],
  ['[{"a":1}\n{"a":2}]', 'comma is missing', 2],
  ['// note\n[]', 'comments', 1],
  ['['.repeat(100_000), 'nesting', 1],
])('broken structure stops the reading and names the line: %#', async (text, message, line) => {
  await expect(read(text, 'x.json')).rejects.toMatchObject({
    message: expect.stringContaining(message) as string,
    line,
  });
});

test('a value is found on its own line, and a missing one on its parent', () => {
  const lineOf = lineFinder({ line: 10, text: '{"a": "b",\n"b": [\n{"c": 1},\n{\n"c\\u0064": 2}]}' });
  expect([['a'], ['b', '0', 'c'], ['b', '1', 'cd'], ['b', '1', 'x']].map(lineOf)).toEqual([10, 12, 14, 13]);
});

test('any records are read back, wherever the chunks end', async () => {
  const records = fc.array(fc.jsonValue({ maxDepth: 3 }), { maxLength: 6 });
  const property = fc.asyncProperty(records, fc.integer({ min: 1, max: 9 }), async (values, size) => {
    async function* chunks(text: string) {
      for await (const bytes of inChunks(text, size)) yield new TextDecoder().decode(bytes);
    }
    const lines = values.map((value) => JSON.stringify(value));
    const expected = lines.map((text, index) => ({ line: index + 1, value: JSON.parse(text) as unknown }));
    expect(await collect(readJson(chunks(`[${lines.join(',\r\n')}]`), defaultTableLimits))).toMatchObject(expected);
    expect(await collect(readJsonLines(chunks(lines.join('\r\n')), defaultTableLimits))).toMatchObject(expected);
  });
  await fc.assert(property, { seed: 7, numRuns: 200 });
});

test('a line is found after a string with millions of escapes', () => {
  const text = `{"a": "${'\\"'.repeat(10_000_000)}",\n"b": 1}`;
  expect(lineFinder({ text, line: 1 })(['b'])).toBe(2);
});
