import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { linesOf, readGrid } from '../fixtures/files.js';
import { workbook } from '../fixtures/workbook.js';

test('rows keep their numbers on the sheet, and typed cells follow no locale', async () => {
  const bytes = await workbook({
    Stock: [
      [null],
      ['Stock list'],
      [null],
      ['sku', 'price', 'due', 'gift'],
      [null],
      ['007', 0.1 + 0.2, new Date('2026-03-04'), true],
    ],
  });
  const { header, rows } = await readGrid(bytes);
  expect(header.line).toBe(4);
  expect(rows).toEqual([{ line: 6, cells: ['007', '0.3', '2026-03-04', 'true'], typed: [false, true, true, true] }]);
});

test('the sheet with the expected columns is read, unless another is named', async () => {
  const bytes = await workbook({ Notes: [['Read me']], Stock: [['sku'], ['A']] });
  expect(await readGrid(bytes, { isColumn: (name) => name === 'sku' })).toMatchObject({
    sheet: 'Stock',
    otherSheets: ['Notes'],
  });
  expect(await readGrid(bytes, { sheet: 'notes' })).toMatchObject({ sheet: 'Notes', otherSheets: [] });
  await expect(readGrid(bytes, { sheet: 'Prices' })).rejects.toThrow('Those that do: Notes, Stock');
});

test('a formula that failed is its error, not an empty cell', async () => {
  const parts = unzipSync(
    await workbook({
      Stock: [
        ['sku', 'price'],
        ['A', 12345],
      ],
    }),
  );
  const sheet = 'xl/worksheets/sheet1.xml';
  const xml = strFromU8(parts[sheet] ?? new Uint8Array());
  parts[sheet] = strToU8(xml.replace(/<c r="B2".*?<\/c>/, '<c r="B2" t="e"><f>1/0</f><v>#DIV/0!</v></c>'));
  expect(await linesOf(zipSync(parts))).toContainEqual([2, 'A', '#DIV/0!']);
});

test('a workbook that is cut short, too large or no workbook is refused by name', async () => {
  const bytes = await workbook({ Stock: [['sku'], ['A'.repeat(30_000)]] });
  await expect(linesOf(bytes.slice(0, 500))).rejects.toThrow('damaged');
  await expect(linesOf(bytes, { limits: { workbookSize: 20_000 } })).rejects.toThrow('unpacked size');
  const parts = unzipSync(bytes);
  const far = strFromU8(parts['xl/worksheets/sheet1.xml'] ?? bytes).replace('r="A2"', 'r="XFD1048576"');
  await expect(linesOf(zipSync({ ...parts, 'xl/worksheets/sheet1.xml': strToU8(far) }))).rejects.toThrow('area in use');
  await expect(linesOf(zipSync({ 'a.csv': strToU8('a,b') }))).rejects.toThrow('not an .xlsx workbook');
});
