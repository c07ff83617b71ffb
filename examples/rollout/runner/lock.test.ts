import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { workspace } from '../fixtures/workspace.js';
import { takeLock } from './lock.js';

test('the claim of a living process holds, and the loser leaves none', async () => {
  const folder = workspace({ [process.ppid]: '' });
  expect(await takeLock(folder.root)).toEqual({ held: false, holder: process.ppid });
  expect(folder.tree('.')).toEqual({ [process.ppid]: '' });
});

test('claims of a dead process, and from before a restart, are cleared', async () => {
  const folder = workspace({ [spawnSync(process.execPath, ['--version']).pid]: '' });
  folder.write(String(process.ppid), '', '2001-01-01');
  expect((await takeLock(folder.root)).held).toBe(true);
  expect(folder.tree('.')).toEqual({ [process.pid]: '' });
});
