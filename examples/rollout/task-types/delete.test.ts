import { readdirSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { deploy, problemsOf } from '../fixtures/plans.js';
import { workspace } from '../fixtures/workspace.js';

const clear = (pattern: string, more = {}) => ({
  tasks: [{ type: 'delete', description: 'Clear', destination: 'site', pattern, ...more }],
});
const files = { 'site/a.tmp': '', 'site/a.txt': '', 'site/.b.tmp': '', 'site/deep/c.tmp': '', 'd.tmp': '' };

test.each([
  ['*.tmp', ['a.tmp']],
  ['./*.{tmp,txt}', ['a.tmp', 'a.txt']],
  ['**/*.tmp', ['a.tmp', 'deep/c.tmp']],
  ['.*.tmp', ['.b.tmp']],
  ['deep', []],
])('%s deletes %j, and a dry run only says so', async (pattern, gone) => {
  const folder = workspace(files);
  const all = Object.keys(folder.tree('site'));
  const dry = await deploy(folder, clear(pattern), { dryRun: true });
  expect(dry.changes).toEqual(gone.map((file) => `delete ${file}`));
  expect(Object.keys(folder.tree('site'))).toEqual(all);
  await deploy(folder, clear(pattern));
  expect(Object.keys(folder.tree('site'))).toEqual(all.filter((file) => !gone.includes(file)));
  expect(folder.read('d.tmp')).toBe('');
});

test('links are neither followed nor deleted', async () => {
  const folder = workspace({ 'site/a': '', 'outside/precious': 'kept' });
  folder.link('site/folder', 'outside');
  folder.link('site/file', 'outside/precious');
  await deploy(folder, clear('**'));
  expect(readdirSync(folder.at('site')).sort()).toEqual(['file', 'folder']);
  expect(folder.tree('outside')).toEqual({ precious: 'kept' });
});

test('with a source, files that the source also has are kept', async () => {
  const folder = workspace({ ...files, 'build/a.tmp': '' });
  expect((await deploy(folder, clear('**/*.tmp', { source: 'build' }))).changes).toEqual(['delete deep/c.tmp']);
});

test('a source that was never made does not mean that everything may go', async () => {
  const result = await deploy(workspace(files), clear('**', { source: 'build', sourceMadeEarlier: true }));
  expect([result.success, result.changes]).toEqual([false, []]);
});

test('a folder that is not there has nothing to delete', async () => {
  const { tasks } = await deploy(workspace(), clear('*'));
  expect(tasks[0]).toMatchObject({ success: true, message: 'Nothing to delete: site does not exist' });
});

test.each(['../*.tmp', 'deep/../../*', '{a,../b}', '/tmp/*', 'C:/*'])('the pattern %s is refused', async (pattern) => {
  expect(await problemsOf(workspace(files), JSON.stringify(clear(pattern)))).toEqual([
    '1: The pattern must stay inside the destination: leave out .. and any leading /',
  ]);
});

test('a pattern that would mean "everything else" is refused', async () => {
  expect(await problemsOf(workspace(files), JSON.stringify(clear('!*.txt')))).toEqual([
    '1: Name what to delete: a pattern cannot start with !',
  ]);
});

test('the home folder is too wide a destination', async () => {
  const folder = workspace(files);
  vi.stubEnv('HOME', folder.at('site/deep'));
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(await problemsOf(folder, JSON.stringify(clear('*')))).toEqual([
    '1: Name a narrower folder: site holds your home folder',
  ]);
});

test('a destination that cannot be read is a problem with its cause', async () => {
  const folder = workspace();
  folder.link('site', 'site');
  expect(await problemsOf(folder, JSON.stringify(clear('*')))).toEqual([
    expect.stringContaining('cannot be read: ELOOP'),
  ]);
});

test.each([
  ['**', ['.a/.b/c', '.env', 'kept']],
  ['+([^/]|/)', ['kept']],
])('with a source, %s leaves %j', async (pattern, left) => {
  const folder = workspace({
    'build/kept': '',
    'site/kept': '',
    'site/old/a': '',
    'site/.env': '',
    'site/.a/.b/c': '',
  });
  await deploy(folder, clear(pattern, { source: 'build' }));
  expect(Object.keys(folder.tree('site')).sort()).toEqual(left);
});
