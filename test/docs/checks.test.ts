import { beforeAll, expect, test } from 'vitest';
import { projectRoot } from '../scratch.js';
import { codeFaults } from './code.js';
import { brokenLinks } from './links.js';

const block = (file, ...lines) => ['```ts file=' + file, ...lines, '```', ''].join('\n');

const pages = {
  'right.md': [
    block('sum.ts', 'export const sum = (a: number, b: number) => a + b;'),
    block(
      'use.ts',
      "import { sum } from './sum.js';",
      'sum(1, 2); // => 3 // as expected',
      'const two = sum(1, 1); // => 2',
    ),
    block('use.ts', '[two, { a: await Promise.resolve(1) }];', '// => [', '//   2, { a: 1 },', '// ]', '// A remark.'),
    block('view.tsx', 'export const view = <p>Hello</p>;', "view.type; // => 'p'"),
    block('Hello.vue', '<template><p>Hello</p></template>'),
    block('Hello.svelte', '<p>Hello</p>'),
    block('data.csv', 'a,b'),
    block('read.ts', "import { readFileSync } from 'node:fs';", "readFileSync('data.csv', 'utf8'); // => 'a,b\\n'"),
    '```ts\nan unnamed fragment\n```\n',
  ].join('\n'),
  'type.md': `# Title\n\n${block('a.ts', "export const count: number = 'one';")}`,
  'value.md': `# Title\n\n${block('a.ts', '1 + 1; // => 3')}`,
  'prose.md': block('a.ts', '1 + 1; // => about two'),
  'stray.md': block('a.ts', 'if (Math.PI) {} // => 3'),
  'test.md': block('a.test.ts', "import { expect, test } from 'vitest';", "test('a', () => expect(1).toBe(2));"),
  'script.md': `# Title\n\n${block('A.vue', '<script setup lang="ts">', "const count: number = 'one';", '</script>')}`,
  'component.md': block('A.svelte', '{#if}'),
};

let faults;
beforeAll(async () => {
  faults = await codeFaults(new Map(Object.entries(pages)));
}, 600_000);

test('a page whose code is right has no fault', () => {
  expect(faults.get('right.md')).toEqual([]);
});

test.each([
  ['type.md', /^type\.md:4: Type 'string' is not assignable/],
  ['value.md', /2 !== 3[\s\S]*value\.md\/a\.ts:4/],
  ['prose.md', /is not a value/],
  ['stray.md', /must follow an expression/],
  ['test.md', /expected 1 to be 2/],
  ['script.md', /^script\.md:5: Type 'string' is not assignable/],
  ['component.md', /A\.svelte/],
])('the fault in %s is found', (page, fault) => {
  expect(faults.get(page)).toEqual([expect.stringMatching(fault)]);
});

test('a link to a missing file or heading, or out of the project, is broken', () => {
  const text = `## The \`form\`, again
[a](../LICENSE) [b](#the-form-again) [c](https://example.com/x) \`[d](code.md)\` [e](contributing.md#commands)
[f](nowhere.md) [g](#nothing) [h](contributing.md#nothing) [i](../..) <img src="none.png">`;
  expect(brokenLinks(projectRoot, 'docs/page.md', text)).toEqual([
    'nowhere.md',
    '#nothing',
    'contributing.md#nothing',
    '../..',
    'none.png',
  ]);
});
