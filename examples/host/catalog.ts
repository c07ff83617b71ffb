import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

/** The folders that hold a page or a server. */
export function exampleNames(root: string): string[] {
  return readdirSync(root)
    .filter((name) => ['index.html', 'server.ts'].some((file) => existsSync(path.join(root, name, file))))
    .sort();
}

const escaped = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** The title and description of a page, still as HTML: character references stay, and tags cannot start. */
function summary(html: string): { title: string | undefined; description: string | undefined } {
  const title = /<title>(.*?)<\/title>/is.exec(html)?.[1];
  const meta = html
    .match(/<meta\s(?:"[^"]*"|'[^']*'|[^>"'])*>/gi)
    ?.find((tag) => /\sname=["']description["']/i.test(tag));
  const description = /\scontent=(["'])(.*?)\1/is.exec(meta ?? '')?.[2];
  const inert = (text: string | undefined): string | undefined => text?.trim().replaceAll('<', '&lt;');
  return { title: inert(title)?.replace(/\s+[-–—·|]\s+Fieldwise.*$/s, ''), description: inert(description) };
}

/** The front page's list items. `failures` says why an example's server did not start. */
export function exampleCards(root: string, names: readonly string[], failures: ReadonlyMap<string, string>): string {
  const cards = names.flatMap((name) => {
    const page = path.join(root, name, 'index.html');
    if (!existsSync(page)) return [];
    const { title = escaped(name), description = '' } = summary(readFileSync(page, 'utf8'));
    const failure = failures.get(name);
    return `<li class="card example">
      <h3><a href="/${encodeURIComponent(name)}/">${title}</a></h3>
      <p class="muted">${description}</p>
      ${failure === undefined ? '' : `<p class="notice danger">Its server did not start: ${escaped(failure)}</p>`}
      <code>examples/${escaped(name)}</code>
    </li>`;
  });
  return cards.join('\n');
}
