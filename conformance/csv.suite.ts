import { readdir, readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { readTable } from 'fieldwise/tables';
import type { Figure } from './figure.js';

export async function run(dir: string): Promise<Figure[]> {
  const folder = join(dir, 'csv', 'csv-spectrum');
  const names = await readdir(join(folder, 'csvs'));
  const misses: string[] = [];
  for (const name of names) {
    const expected: unknown = JSON.parse(
      await readFile(join(folder, 'json', `${basename(name, '.csv')}.json`), 'utf8'),
    );
    const found = await readObjects(join(folder, 'csvs', name));
    if (!isDeepStrictEqual(found, expected)) misses.push(`${name}: read as ${JSON.stringify(found)}`);
  }
  return [
    { name: 'CSV: csv-spectrum files', right: names.length - misses.length, total: names.length, floor: 11, misses },
  ];
}

async function readObjects(path: string): Promise<object[]> {
  const table = await readTable(await readFile(path));
  const objects: object[] = [];
  if (!('rows' in table)) return objects;
  for await (const rows of table.rows) {
    for (const { cells } of rows) {
      objects.push(Object.fromEntries(table.header.cells.map((heading, index) => [heading, cells[index]])));
    }
  }
  return objects;
}
