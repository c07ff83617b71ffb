import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { problemsOf, shippedTypes } from '../fixtures/plans.js';
import { workspace } from '../fixtures/workspace.js';
import { checkPlan } from './check.js';
import { findTaskTypes } from './find-task-types.js';

const site = () => workspace({ 'build/a': 'A' });

const sound = `targets: [web1, web2]
tasks:
  - type: sync
    description: Storm footprints
    source: build
    destination: servers/<SERVER>
    perTarget: true
`;

test('every problem is reported at once, each with its line', async () => {
  const plan = `targets:
  - web1
  - WEB1
  - ../etc
tasks:
  - type: sync
    description: Missing
    source: absent
    destination: servers/shared
    perTarget: true
  - type: sync
    source: build
    destination: build/out
    timeout: 0
`;
  expect(await problemsOf(site(), plan)).toEqual([
    '2: This target is listed twice',
    '3: This target is listed twice',
    '4: The target name "../etc" would escape its folder',
    expect.stringMatching(/^8: The source absent is missing/),
    '9: Put <SERVER> in the destination, or all targets would share one folder',
    '11: Description is required',
    '13: The destination is inside its source',
    '14: Timeout must be at least 0.1',
  ]);
});

test.each([
  ['[web1, web2]', '[]', '7: This task is per target, but the plan has no targets'],
  ['targets: [web1, web2]', '', '7: This task is per target, but the plan has no targets'],
  ['[web1, web2]', 'web1', '1: Targets has the wrong shape. A list is written [one, two]'],
  ['web2', '.', '1: The target name "." would escape its folder'],
  ['web2', 'a\\b', '1: The target name "a\\b" would escape its folder'],
  ['web2', '-rf', '1: Write the target name "-rf" in letters and digits, with only . _ or - between them'],
  ['<SERVER>', '<SERVER>/../all', '6: Put <SERVER> in the destination, or all targets would share one folder'],
  ['servers/', '~/', '6: Write the path in full: there is no shell to expand ~'],
  ['true', 'false', '6: <SERVER> is replaced only in a task that is per target'],
  ['<SERVER>', '<SERVER>/<server>', '6: <server> is not replaced. Did you mean <SERVER>?'],
  ['true', 'perhaps', '7: Per target must be true or false'],
  [
    'true',
    'true\n    fail_on_first_error: false',
    '8: Unknown key "fail_on_first_error". Did you mean failOnFirstError?',
  ],
  ['true', 'true\n    timeout: 30s', '8: Timeout must be a number, without quotes or a unit'],
  ['true', 'true\n    source: other', '8: Map keys must be unique'],
  ['sync', 'copy', '3: Type must be one of delete, run, sync'],
  ['build', '*.tmp', '5: Put quotes around a value that starts with *'],
  ['build', '!keep build', '5: Put quotes around a value that starts with !'],
  ['true', 'true\n---\ntasks: []', '8: A file holds one plan, and a second starts here'],
  [sound, '', '1: A plan has a list of tasks: start with "tasks:"'],
  [sound, 'tasks: [sync]', '1: A task is written as keys with values, starting with "type:"'],
  ['    perTarget', '\tperTarget', '7: Indent with spaces, not tabs'],
  [sound, 'tasks: &all [*all]', '1: An anchor cannot hold itself'],
  [sound, 'tasks: []', '1: Tasks must have at least 1 item'],
])('%j changed to %j', async (from, to, problem) => {
  expect(await problemsOf(site(), sound.replace(from, to))).toEqual([problem]);
});

test('a link does not hide a destination inside its source', async () => {
  const folder = site();
  folder.link('servers/web2', 'build');
  expect(await problemsOf(folder, sound)).toEqual(['6: The destination is inside its source']);
});

test('a source with the placeholder is looked for on each target', async () => {
  const folder = workspace({ 'build/web1/a': 'A' });
  expect(await problemsOf(folder, sound.replace('build', 'build/<SERVER>'))).toEqual([
    expect.stringMatching(/^5: The source build\/web2 is missing/),
  ]);
});

test('JSON has lines too', async () => {
  const plan = JSON.stringify(
    { tasks: [{ type: 'sync', description: 'x', source: '.', destination: 'in' }] },
    null,
    '\t',
  );
  expect(await problemsOf(site(), plan)).toEqual(['7: The destination is inside its source']);
});

describe('files as people save them', () => {
  async function read(content: string | Uint8Array) {
    const folder = site();
    folder.write('plan.yaml', content);
    const { plan, problems } = await checkPlan(folder.at('plan.yaml'), shippedTypes);
    expect(problems).toEqual([]);
    return plan;
  }

  test.each([
    ['a byte order mark and CRLF', `\uFEFF${sound.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\uFEFF${sound}`, 'utf16le')],
    ['yes for true', sound.replace('true', 'yes')],
    ['an anchor', `x-each: &each { perTarget: true }\n${sound.replace('perTarget: true', '<<: *each')}`],
  ])('%s', async (_name, content) => {
    expect(await read(content)).toEqual(await read(sound));
  });

  test('text that looks like a number stays as it was typed', async () => {
    const plan = await read(
      'targets: [007]\ntasks: [{ type: run, description: 2030, program: node, args: [1.10, true, ~] }]',
    );
    expect(plan).toMatchObject({ targets: ['007'], tasks: [{ description: '2030', args: ['1.10', 'true', '~'] }] });
  });

  test.each([
    [Buffer.from('# blå\n', 'latin1'), '1: This file is not UTF-8 or UTF-16 text. Save it as UTF-8'],
    ['#'.repeat(1_000_001), '1: A plan may be at most 1 MB'],
  ])('what cannot be read is refused with its cause (%#)', async (content, problem) => {
    expect(await problemsOf(site(), content)).toEqual([problem]);
  });
});

test('a file in the folder is a task type, with its own fields and rules', async () => {
  const types = await findTaskTypes(new URL('../fixtures/task-types/', import.meta.url));
  expect(await problemsOf(site(), 'tasks:\n  - type: stamp\n    description: x\n    version: latest', types)).toEqual([
    '2: Destination is required',
    '4: Name a version, like 1.4.0',
  ]);
});

test('a file in the folder that is no task type is named', async () => {
  const folder = workspace({ 'helper.ts': 'export const one = 1;' });
  await expect(findTaskTypes(pathToFileURL(`${folder.root}/`))).rejects.toThrow('helper.ts is not a task type');
});
