import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { deploy, shippedTypes } from '../fixtures/plans.js';
import { stillRunning, stubbornIds, stubbornTask } from '../fixtures/processes.js';
import { workspace } from '../fixtures/workspace.js';
import { checkPlan } from '../plan/check.js';

const node = (script: string, ...args: string[]) => ({
  type: 'run',
  description: 'Script',
  program: process.execPath,
  args: ['-e', script, ...args],
});

test('arguments reach the program as they are, with the target filled in', async () => {
  const folder = workspace({ 'work/a': '' });
  const script = 'console.log(JSON.stringify([...process.argv.slice(1), process.cwd(), process.env.ROLLOUT_TARGET]))';
  const task = { ...node(script, '$HOME; echo *', '', ' <SERVER>-<SERVER>'), workingFolder: 'work', perTarget: true };
  await deploy(folder, { targets: ['web1'], tasks: [task] });
  expect(folder.read('logs/01-run-web1.log')).toContain(
    JSON.stringify(['$HOME; echo *', '', ' web1-web1', folder.at('work'), 'web1']),
  );
});

test('a program that fails gives its status, and its output is in the log', async () => {
  const folder = workspace();
  const { tasks } = await deploy(folder, { tasks: [node('console.error("no licence"); process.exit(3)')] });
  expect(tasks[0]).toMatchObject({ success: false, message: `${process.execPath} exited with status 3` });
  expect(folder.read('logs/01-run.log')).toContain('\nno licence\n');
});

const first = { ...node(''), description: 'First' };
const sync = { type: 'sync', description: 'Copy', source: 'build', destination: 'srv/<SERVER>', perTarget: true };

test.each([
  [[], { program: 'node' }, []],
  [[sync, first], { program: 'no-such-program' }, ['error: The program no-such-program is not on the PATH']],
  [[], { program: 'build/a' }, ['error: The program build/a is missing, or is not executable']],
  [[], { workingFolder: 'absent' }, ['error: The working folder absent is missing']],
  [[sync], { program: './absent' }, ['error: The program ./absent is missing']],
  [[sync], { program: 'srv/<SERVER>/a', perTarget: true }, ['warning: The program srv/web1/a is missing']],
  [[first], { program: './absent' }, ['warning: The program ./absent is missing']],
  [[{ ...first, timeout: '3s' }], { program: 'no-such-program' }, ['error: Timeout', 'error: The program']],
])('the check looks for what a program needs to start (%#)', async (earlier, change, expected) => {
  const tasks = [...earlier, { ...node(''), ...change }, { ...node(''), description: 'Last' }];
  const folder = workspace({ 'build/a': '', 'plan.json': JSON.stringify({ targets: ['web1'], tasks }) });
  const { problems } = await checkPlan(folder.at('plan.json'), shippedTypes);
  expect(problems.map(({ severity, message }) => `${severity}: ${message}`)).toEqual(
    expected.map((start): unknown => expect.stringContaining(start)),
  );
});

test.each([
  [{ program: './absent' }, './absent was not found'],
  [{ workingFolder: 'absent' }, 'The working folder absent is not a folder'],
])('%j fails with its cause if no earlier task made it after all', async (change, message) => {
  expect((await deploy(workspace(), { tasks: [first, { ...node(''), ...change }] })).tasks[1]?.message).toBe(message);
});

test('a dry run starts nothing', async () => {
  const folder = workspace();
  const { changes } = await deploy(folder, { tasks: [node('fs.writeFileSync("ran", "")')] }, { dryRun: true });
  expect(changes).toEqual([`run ${process.execPath} -e "fs.writeFileSync(\\"ran\\", \\"\\")"`]);
  expect(existsSync(folder.at('ran'))).toBe(false);
});

test('a timeout ends the program', async () => {
  const { tasks } = await deploy(workspace(), { tasks: [{ ...node('setTimeout(() => {}, 1e5)'), timeout: 0.2 }] });
  expect(tasks[0]).toMatchObject({ status: 'failed', message: 'Timed out after 0.2 seconds' });
});

test('stopping ends children that ignore SIGTERM or have left the group', async () => {
  const folder = workspace();
  const stop = new AbortController();
  const running = deploy(folder, { tasks: [stubbornTask] }, { signal: stop.signal });
  const ids = await stubbornIds(folder);
  expect(stillRunning(ids)).toEqual(ids);
  stop.abort();
  expect((await running).status).toBe('interrupted');
  await expect.poll(() => stillRunning(ids)).toEqual([]);
});
