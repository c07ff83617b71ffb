import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buildModel } from '../examples/exposure/oed/model.js';
import { openPortfolio, placeOf } from '../examples/exposure/oed/portfolio.js';
import { readSpecification } from '../examples/exposure/oed/specification.js';
import type { Figure } from './figure.js';
import { judgeFiles, type Place } from './oed-files.js';

/** In a file longer than this, only its own columns are present. */
const manyRows = 10_000;

export async function run(dir: string): Promise<Figure[]> {
  const model = buildModel(await readSpecification((file) => readFile(join(dir, 'oed', 'spec', file))));

  async function check(path: string): Promise<Place[]> {
    const { form, lines, columns } = await openPortfolio(model, await readFile(path));
    if (lines.length > manyRows) form.include(...columns.map((column) => `locations.${column}`));
    else form.include(model.Location);
    return form.problems.map(placeOf).map(({ row, field }) => [lines[row] ?? 0, field]);
  }

  return [await judgeFiles('OED: files with exactly the expected faults, in one form', dir, check)];
}
