import { cp, readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { output, projectRoot, writeFiles } from '../scratch.js';

/** A repository of the working tree's files, with nothing installed or built. */
export async function cleanCopy(folder: string): Promise<void> {
  const ignored = (await readFile(path.join(projectRoot, '.gitignore'), 'utf8')).split(/\/?\r?\n/);
  const leftOut = new Set(['.git', ...ignored.filter(Boolean)]);
  await cp(projectRoot, folder, { recursive: true, filter: (file) => !leftOut.has(path.basename(file)) });

  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'].flatMap((s) => ['-c', s]);
  await output(folder, 'git', ['init', '--quiet']);
  await output(folder, 'git', ['add', '--all']);
  await output(folder, 'git', [...settings, 'commit', '--quiet', '--no-verify', '--message', 'Copy']);
}

export const gitUrl = (repository: string): string => `git+${pathToFileURL(repository).href}`;

/** Runs `npm pack`, and gives the tarball's path. */
export async function pack(repository: string): Promise<string> {
  await output(repository, 'npm', ['pack']);
  const tarball = (await readdir(repository)).find((file) => file.endsWith('.tgz'));
  if (!tarball) throw new Error('npm pack made no tarball.');
  return path.join(repository, tarball);
}

/** Makes an empty application, and installs these packages into it. */
export async function newApplication(folder: string, packages: string[]): Promise<void> {
  await writeFiles(folder, { 'package.json': '{ "name": "application", "private": true, "type": "module" }' });
  await output(folder, 'npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages]);
}
