import { cp, mkdir } from 'node:fs/promises';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { projectRoot, removeFolder, run, scratchFolder, writeFiles } from './scratch.js';

let scratch;
const suite = (figure) => `export const run = async () => [${JSON.stringify(figure)}];`;
const conformance = (...args) =>
  run(projectRoot, process.execPath, ['--import', 'tsx', path.join(scratch, 'project/conformance/run.ts'), ...args]);

// The runner in a project of its own, with three small suites and no outside data beside it.
beforeAll(async () => {
  scratch = await scratchFolder('conformance');
  await mkdir(path.join(scratch, 'data'));
  await writeFiles(path.join(scratch, 'project'), {
    'package.json': '{ "type": "module" }',
    'conformance/crash.suite.ts': 'export const run = async () => { throw new Error("No cases"); };',
    'conformance/high.suite.ts': suite({ name: 'High', right: 9, total: 10, floor: 9 }),
    'conformance/low.suite.ts': suite({ name: 'Low', right: 1, total: 2, floor: 2, misses: ['case 2'] }),
  });
  await cp(path.join(projectRoot, 'conformance/run.ts'), path.join(scratch, 'project/conformance/run.ts'));
});
afterAll(() => removeFolder(scratch));

test('a figure below its floor or a crash fails the run, and every suite still runs', async () => {
  const { status, stdout } = await conformance(path.join(scratch, 'data'));
  expect(status).toBe(1);
  expect(stdout).toMatch(/FAIL .*No cases.*ok +High: 9 of 10.*FAIL Low: 1 of 2.*case 2.*1 of 3 figures/s);
});

test('--only runs one suite', async () => {
  expect(await conformance(path.join(scratch, 'data'), '--only', 'high')).toMatchObject({ status: 0 });
});

test('a missing folder is an error only if it was asked for', async () => {
  expect(await conformance()).toMatchObject({ status: 0, stdout: expect.stringContaining('Nothing was checked') });
  expect(await conformance('nowhere')).toMatchObject({ status: 2, stderr: expect.stringContaining('no folder') });
});
