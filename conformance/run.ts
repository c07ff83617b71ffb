// Runs every NAME.suite.ts in this folder on the outside data, and prints its figures.
import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import type { Figure, Suite } from './figure.js';

const usage = 'Usage: npm run conformance -- [DIR] [--only NAME] [--misses]';
const suffix = '.suite.ts';
const missesShown = 10;

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

function chooseSuites(only: string[] | undefined): string[] {
  const names = readdirSync(new URL('.', import.meta.url))
    .filter((file) => file.endsWith(suffix))
    .map((file) => file.slice(0, -suffix.length))
    .sort();
  const unknown = only?.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new Error(`There is no suite ${unknown}. There are: ${names.join(', ')}.`);
  return only ?? names;
}

/** Prints a figure, and says whether it holds. One that counted nothing does not. */
function report({ name, right, total, floor, misses = [] }: Figure, allMisses: boolean): boolean {
  const holds = total > 0 && right >= floor;
  console.log(`  ${holds ? 'ok  ' : 'FAIL'} ${name}: ${right} of ${total} (floor ${floor})`);
  if (holds && !allMisses) return true;

  const shown = allMisses ? misses : misses.slice(0, missesShown);
  for (const miss of shown) console.log(`         ${miss}`);
  if (shown.length < misses.length) console.log(`         and ${misses.length - shown.length} more: see --misses`);
  return holds;
}

async function runSuite(name: string, dir: string, allMisses: boolean): Promise<boolean[]> {
  console.log(name);
  try {
    const suite = (await import(new URL(name + suffix, import.meta.url).href)) as Suite;
    const figures = await suite.run(dir);
    if (figures.length === 0) throw new Error('it gave no figure');
    return figures.map((figure) => report(figure, allMisses));
  } catch (error) {
    console.log(`  FAIL the suite could not run: ${messageOf(error)}`);
    return [false];
  }
}

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { only: { type: 'string', multiple: true }, misses: { type: 'boolean', default: false } },
  });
  const [given, ...extra] = positionals;
  if (extra.length > 0) throw new Error('Give one folder at most.');
  const names = chooseSuites(values.only);

  // npm runs scripts from the project's root, and notes in INIT_CWD where the command was typed.
  const dir =
    given === undefined
      ? fileURLToPath(new URL('../../shared', import.meta.url))
      : path.resolve(process.env.INIT_CWD ?? '.', given);
  if (!statSync(dir, { throwIfNoEntry: false })?.isDirectory()) {
    if (given !== undefined) throw new Error(`There is no folder ${dir}.`);
    console.log(`Nothing was checked: the folder of outside data, ${dir}, is missing.\n${usage}`);
    return 0;
  }

  const outcomes: boolean[] = [];
  for (const name of names) outcomes.push(...(await runSuite(name, dir, values.misses)));
  const held = outcomes.filter(Boolean).length;
  console.log(`\n${held} of ${outcomes.length} figures reach their floor.`);
  return held === outcomes.length ? 0 : 1;
}

process.exitCode = await main().catch((error: unknown) => {
  console.error(`${messageOf(error)}\n${usage}`);
  return 2;
});
