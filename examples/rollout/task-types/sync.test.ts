import { existsSync, mkdirSync, readdirSync, statfsSync, truncateSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { agentOn, deploy, problemsOf } from '../fixtures/plans.js';
import { workspace, type Workspace } from '../fixtures/workspace.js';

const sync = { type: 'sync', description: 'Sync', source: 'from', destination: 'to' };

test('it copies new and newer files, keeps a newer one, and deletes nothing', async () => {
  const folder = workspace({ 'from/deep/new': 'source', 'to/extra': 'mine' });
  mkdirSync(folder.at('from/empty'));
  for (const name of ['stale', 'fixed', 'same', 'cut']) folder.write(`from/${name}`, 'source', '2024-06-01');
  folder.write('to/stale', 'older!', '2024-01-01');
  folder.write('to/fixed', 'newer', '2024-12-01');
  folder.write('to/same', 'source', '2024-06-01');
  folder.write('to/cut', 'sou', '2024-06-01');

  const before = folder.tree('to');
  const dry = await deploy(folder, { tasks: [sync] }, { dryRun: true });
  expect(dry.changes).toEqual(['copy cut', 'create deep/', 'copy deep/new', 'create empty/', 'copy stale']);
  expect(folder.tree('to')).toEqual(before);

  const real = await deploy(folder, { tasks: [sync] });
  expect(real.changes).toEqual(dry.changes);
  expect(real.tasks[0]?.message).toBe('Copied 3 files (18 bytes); 1 up to date; 1 newer in the destination');
  expect(folder.tree('to')).toEqual({ ...before, 'deep/new': 'source', stale: 'source', cut: 'source' });
  expect(existsSync(folder.at('to/empty'))).toBe(true);
  expect((await deploy(folder, { tasks: [sync] })).changes).toEqual([]);
});

test('links in the source are left out, and the message says so', async () => {
  const folder = workspace({ 'from/a': 'A', 'private/key': 'secret' });
  folder.link('from/folder', 'private');
  folder.link('from/loop', 'from');
  const { tasks } = await deploy(folder, { tasks: [sync] });
  expect(tasks[0]?.message).toBe('Copied 1 file (1 byte); 2 left out (links or special files)');
  expect(readdirSync(folder.at('to'))).toEqual(['a']);
});

test('nothing is written through a link in the destination', async () => {
  const folder = workspace({ 'from/file': 'new', 'from/folder/a': 'new', 'from/last': 'new' });
  folder.write('outside/file', 'untouched', '2020-01-01');
  folder.link('to/file', 'outside/file');
  folder.link('to/folder', 'outside');
  const { tasks } = await deploy(folder, { tasks: [{ ...sync, failOnFirstError: false }] });
  expect(tasks[0]?.message).toContain('2 errors, the first: file is a file in the source but a link');
  expect(folder.tree('outside')).toEqual({ file: 'untouched' });
  expect(folder.tree('to')).toEqual({ last: 'new' });
});

test('a source that an earlier task makes is looked for when its turn comes', async () => {
  const folder = workspace({ 'from/a': 'A' });
  const onward = { ...sync, source: 'to', destination: 'onward', sourceMadeEarlier: true };
  expect((await deploy(folder, { tasks: [sync, onward] }, { dryRun: true })).success).toBe(true);
  expect((await deploy(folder, { tasks: [onward] })).tasks[0]?.message).toBe('The source to is not a folder');
  await deploy(folder, { tasks: [sync, onward] });
  expect(folder.tree('onward')).toEqual({ a: 'A' });
});

describe('asking the agent', () => {
  const planFor = (agent: string, targets = 'a, b, c') => `agent: ${agent}
targets: [${targets}]
tasks:
  - type: sync
    description: Sync
    source: from
    destination: to/<SERVER>
    perTarget: true
`;

  /** A sparse file, which has this size without taking the room. */
  function fill(folder: Workspace, shareOfFreeSpace: number) {
    const { bavail, bsize } = statfsSync(folder.root);
    folder.write('from/large', '');
    truncateSync(folder.at('from/large'), Math.floor(bavail * bsize * shareOfFreeSpace));
  }

  test('targets that share a disk must fit together', async () => {
    const folder = workspace();
    fill(folder, 0.5);
    const { url } = await agentOn(folder.root);
    expect(await problemsOf(folder, planFor(url, 'a'))).toEqual([]);
    expect(await problemsOf(folder, planFor(url))).toEqual([
      expect.stringMatching(/^7: This sync will not fit: it needs .+B on .+, where .+B is free$/),
    ]);
  });

  test('a destination on a volume that the agent does not know is a problem', async () => {
    const folder = workspace({ 'from/a': 'A' });
    const { url } = await agentOn(folder.at('from'));
    expect(await problemsOf(folder, planFor(url, 'a'))).toEqual([
      `7: to/a is on none of the agent's volumes (${folder.at('from')})`,
    ]);
  });

  test('an agent that does not answer is a problem that says so', async () => {
    const folder = workspace({ 'from/a': 'A' });
    const agent = await agentOn(folder.root);
    await agent.close();
    expect(await problemsOf(folder, planFor(agent.url))).toEqual([
      `1: The agent at ${agent.url} did not answer (ECONNREFUSED), so free space was not checked`,
    ]);
  });
});
