import { expect, onTestFinished, test } from 'vitest';
import { removeFolder, scratchFolder, writeFiles } from '../test/scratch.js';
import { dependenciesAreCurrent } from './dependencies.js';

const a = { 'node_modules/a': { version: '1.0.0' } };
const foreign = { 'node_modules/b': { version: '1.0.0', optional: true, os: [`!${process.platform}`] } };

async function isCurrent(locked, installed, onDisk = Object.keys(installed ?? {})) {
  const root = await scratchFolder('install');
  onTestFinished(() => removeFolder(root));
  await writeFiles(root, {
    'package-lock.json': JSON.stringify({ packages: { '': {}, ...locked } }),
    ...(installed && { 'node_modules/.package-lock.json': JSON.stringify({ packages: installed }) }),
    ...Object.fromEntries(onDisk.map((place) => [`${place}/package.json`, '{}'])),
  });
  return dependenciesAreCurrent(root);
}

test("an install is current without other platforms' binaries", async () => {
  expect(await isCurrent({ ...a, ...foreign }, a)).toBe(true);
});

test.each([
  ['nothing is installed', a, undefined, undefined],
  ['a package is new', a, {}, undefined],
  ['a version differs', a, { 'node_modules/a': { version: '0.9.0' } }, undefined],
  ['a package was deleted', a, a, []],
  ['it was made on another platform', foreign, foreign, undefined],
])('an install is stale when %s', async (_, locked, installed, onDisk) => {
  expect(await isCurrent(locked, installed, onDisk)).toBe(false);
});
