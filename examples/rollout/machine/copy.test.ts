import { appendFileSync, chmodSync, readdirSync, statSync, truncateSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { workspace } from '../fixtures/workspace.js';
import { copyWhole } from './copy.js';

/** Starts to replace `to/file` with a larger one, and returns while the copy is under way. */
async function halfWay() {
  const folder = workspace({ large: '', 'to/file': 'old' });
  truncateSync(folder.at('large'), 16 << 20);
  const stop = new AbortController();
  const copying = copyWhole(folder.at('large'), folder.at('to/file'), stop.signal);
  while (readdirSync(folder.at('to')).length < 2) await nextTurn();
  return { folder, stop, copying };
}

test('a copy keeps permissions and the modification time', async () => {
  const folder = workspace();
  folder.write('start.sh', 'echo', '2024-05-06T07:08:09Z');
  chmodSync(folder.at('start.sh'), 0o555);
  await copyWhole(folder.at('start.sh'), folder.at('copy.sh'), new AbortController().signal);
  const { mode, mtime } = statSync(folder.at('copy.sh'));
  expect([mode & 0o777, mtime]).toEqual([0o555, new Date('2024-05-06T07:08:09Z')]);
});

test('an interrupted copy leaves the old file and nothing else', async () => {
  const { folder, stop, copying } = await halfWay();
  stop.abort();
  await expect(copying).rejects.toThrow('aborted');
  expect(folder.tree('to')).toEqual({ file: 'old' });
});

test('a file that somebody writes during the copy is not overwritten', async () => {
  const { folder, copying } = await halfWay();
  folder.write('to/file', 'a hot fix');
  await expect(copying).rejects.toThrow('something else wrote the destination');
  expect(folder.tree('to')).toEqual({ file: 'a hot fix' });
});

test('a source that is still being written is not deployed', async () => {
  const { folder, copying } = await halfWay();
  appendFileSync(folder.at('large'), 'more');
  await expect(copying).rejects.toThrow('the source changed');
  expect(folder.tree('to')).toEqual({ file: 'old' });
});
