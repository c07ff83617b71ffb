import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { readMarkdown } from './markdown.js';

const linkPatterns = [/\]\(<?([^\s)>]+)/g, /^ *\[[^\]^]+\]: +(\S+)/gm, /<[a-z][^>]*\s(?:href|src|srcset)="([^"]+)"/g];

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(text: string): Set<string> {
  const { prose } = readMarkdown(text);
  const anchors = new Set(Array.from(prose.matchAll(/<a (?:id|name)="([^"]+)"/g), ([, id = '']) => id));
  for (const [, heading = ''] of prose.matchAll(/^#{1,6} +(.*)$/gm)) {
    const words = heading
      .replace(/\]\([^)]*\)/g, '')
      .trim()
      .toLowerCase();
    const slug = words.replace(/[^\p{L}\p{N} _-]/gu, '').replaceAll(' ', '-');
    let anchor = slug;
    for (let repeat = 1; anchors.has(anchor); repeat++) anchor = `${slug}-${repeat}`;
    anchors.add(anchor);
  }
  return anchors;
}

/** The relative links in a page's text that lead to no file or heading of the project. */
export function brokenLinks(root: string, page: string, text: string): string[] {
  const prose = readMarkdown(text).prose.replace(/(`+).+?\1/g, '');
  const links = linkPatterns.flatMap((pattern) => Array.from(prose.matchAll(pattern), ([, link = '']) => link));

  return links.filter((link) => {
    if (/^(?:[a-z][a-z+.-]*:|\/\/)/i.test(link)) return false;
    const [target = '', anchor] = link.split('#').map(decodeURIComponent);
    if (target === '') return !anchorsOf(text).has(anchor ?? '');
    const file = path.join(root, target.startsWith('/') ? '' : path.dirname(page), target);
    if (path.relative(root, file).startsWith('..') || !existsSync(file)) return true;
    return anchor !== undefined && file.endsWith('.md') && !anchorsOf(readFileSync(file, 'utf8')).has(anchor);
  });
}
