import { spawnSync } from 'node:child_process';
import { readdirSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { removeFolder, scratchFolder } from '../../test/scratch.js';
import { takeLock } from './lock.js';

async function claimedBy(...ids) {
  const folder = await scratchFolder('lock');
  onTestFinished(() => removeFolder(folder));
  for (const id of ids) writeFileSync(path.join(folder, String(id)), '');
  return folder;
}

test('the claim of a living process holds, and the loser leaves none', async () => {
  const folder = await claimedBy(process.ppid);
  expect(await takeLock(folder)).toEqual({ held: false, holder: process.ppid });
  expect(readdirSync(folder)).toEqual([String(process.ppid)]);
});

test('claims of a dead process, and from before a restart, are cleared', async () => {
  const folder = await claimedBy(spawnSync(process.execPath, ['--version']).pid, process.ppid);
  utimesSync(path.join(folder, String(process.ppid)), new Date('2001-01-01'), new Date('2001-01-01'));
  expect((await takeLock(folder)).held).toBe(true);
  expect(readdirSync(folder)).toEqual([String(process.pid)]);
});
