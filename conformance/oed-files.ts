import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Figure } from './figure.js';

export type Place = [line: number, column: string];

/** Counts the location files for which `check` reports exactly the expected lines and columns. */
export async function judgeFiles(
  name: string,
  dir: string,
  check: (path: string) => Promise<Place[]>,
): Promise<Figure> {
  const folder = join(dir, 'oed', 'files');
  const files = (await readdir(folder)).filter((file) => file.endsWith('.csv'));
  const misses: string[] = [];
  for (const file of files) {
    const written = await readFile(join(folder, file.replace(/csv$/, 'expected.json')), 'utf8');
    const expected = spelled(JSON.parse(written) as Place[]);
    const found = spelled(await check(join(folder, file)));
    if (String(found) === String(expected)) continue;
    const missed = expected.filter((place) => !found.includes(place));
    const extra = found.filter((place, index) => !expected.includes(place) || found[index - 1] === place);
    misses.push(`${file}: missed [${missed.slice(0, 10).join(', ')}], extra [${extra.slice(0, 10).join(', ')}]`);
  }
  return { name, right: files.length - misses.length, total: files.length, floor: 4, misses };
}

function spelled(places: readonly Place[]): string[] {
  return places.map(([line, column]) => `${line}:${column}`).sort();
}
