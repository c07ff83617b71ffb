import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { deploy, problemsOf } from './fixtures/plans.js';
import { workspace } from './fixtures/workspace.js';

const sample = (name: string) => readFileSync(new URL(`fixtures/format-1/${name}`, import.meta.url), 'utf8');

test('a plan in format 1 runs, and leaves its result and its logs in format 1', async () => {
  const folder = workspace({ 'build/a.txt': 'a' });
  await deploy(folder, sample('plan.yaml'));
  const written = (name: string) =>
    folder
      .read(`logs/${name}`)
      .replaceAll(folder.root, '/plans')
      .replace(/\d{4}-\d\d-\d\dT[\d:.]{12}Z/g, '2030-01-01T00:00:00.000Z');
  for (const name of ['result.json', '01-sync.log', '01-sync-web1.log', '02-run.log'])
    expect(written(name)).toBe(sample(name));
});

test('a plan that states a later format is refused', async () => {
  const problems = await problemsOf(workspace({ 'build/a.txt': 'a' }), `format: 2\n${sample('plan.yaml')}`);
  expect(problems).toEqual([expect.stringContaining('1: Unknown key "format"')]);
});
