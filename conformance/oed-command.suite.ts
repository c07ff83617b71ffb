import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { TableProblem } from 'fieldwise/tables';
import type { Figure } from './figure.js';
import { judgeFiles, type Place } from './oed-files.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const command = ['--import', 'tsx', 'src/cli/main.ts', 'check', '--format', 'jsonl'];
const model = ['--rules', 'examples/exposure/location.rules.ts', '--entity', 'Location'];

export async function run(dir: string): Promise<Figure[]> {
  function check(path: string): Promise<Place[]> {
    const env = { ...process.env, OED_SPEC: resolve(join(dir, 'oed', 'spec')) };
    const { stdout, stderr, status } = spawnSync(process.execPath, [...command, ...model, resolve(path)], {
      cwd: root,
      env,
      encoding: 'utf8',
    });
    const problems = stdout
      .trim()
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line) as TableProblem);
    if (status !== (problems.length > 0 ? 1 : 0))
      throw new Error(`${path} ended with status ${String(status)}. ${stderr}`);
    return Promise.resolve(problems.map(({ line, column }) => [line, column ?? '']));
  }

  return [await judgeFiles('OED: files with exactly the expected faults, by fieldwise check', dir, check)];
}
