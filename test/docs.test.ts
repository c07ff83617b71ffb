import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { codeFaults } from './docs/code.js';
import { brokenLinks } from './docs/links.js';
import { projectRoot } from './scratch.js';

const chosen = process.env.DOCS?.split(',').map((name) => name.replace(/^docs\/|\.md$/g, ''));
const manual = readdirSync(path.join(projectRoot, 'docs'), { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.md'))
  .map((file) => `docs/${file.replaceAll(path.sep, '/')}`);
const names = chosen?.map((name) => (name === 'README' ? 'README.md' : `docs/${name}.md`)) ?? ['README.md', ...manual];
const pages = new Map(names.map((name) => [name, readFileSync(path.join(projectRoot, name), 'utf8')]));

let faults;
beforeAll(async () => {
  faults = await codeFaults(pages);
}, 900_000);

describe.each(names)('%s', (name) => {
  test('its code compiles, runs and gives the values shown', () => {
    expect(faults.get(name).join('\n\n')).toBe('');
  });

  test('its links lead somewhere', () => {
    expect(brokenLinks(projectRoot, name, pages.get(name))).toEqual([]);
  });
});
