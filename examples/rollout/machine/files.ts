import { realpathSync, statSync, type Stats } from 'node:fs';
import { lstat, readdir } from 'node:fs/promises';
import path from 'node:path';
import { codeOf, reasonOf } from '../words.js';

/** Holds logs and locks, so no walk enters it. */
export const stateFolderName = '.rollout';

/** `path` starts at the root of the walk and has forward slashes. */
export type Entry =
  | { kind: 'file' | 'other'; path: string }
  | { kind: 'folder'; path: string; skip(): void }
  | { kind: 'unreadable'; path: string; reason: string };

/** Everything beneath `root` by name, a folder before its contents. A link is `other`, and is never followed. */
export async function* walk(root: string, signal: AbortSignal, folder = ''): AsyncGenerator<Entry> {
  let children;
  try {
    children = await readdir(path.join(root, folder), { withFileTypes: true });
  } catch (thrown) {
    yield { kind: 'unreadable', path: folder || '.', reason: reasonOf(thrown) };
    return;
  }
  for (const child of children.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    signal.throwIfAborted();
    const childPath = path.posix.join(folder, child.name);
    if (!child.isDirectory()) {
      yield { kind: child.isFile() ? 'file' : 'other', path: childPath };
    } else if (child.name !== stateFolderName) {
      const visit = { wanted: true };
      yield { kind: 'folder', path: childPath, skip: () => (visit.wanted = false) };
      if (visit.wanted) yield* walk(root, signal, childPath);
    }
  }
}

/** What is at a path, or `undefined` if nothing is. A link is not followed. */
export function look(file: string): Promise<Stats | undefined> {
  return lstat(file).catch(ignoreMissing);
}

// These two are synchronous so that rules on them are too: a slow rule would wait for the plan's other problems to go.

/** A link to a folder counts. */
export function isFolder(file: string): boolean {
  try {
    return statSync(file).isDirectory();
  } catch (thrown) {
    ignoreMissing(thrown);
    return false;
  }
}

/** Whether `inner` is `outer` or lies beneath it, once links are resolved. */
export function contains(outer: string, inner: string): boolean {
  const way = path.relative(realPath(outer), realPath(inner));
  return way.split(path.sep)[0] !== '..' && !path.isAbsolute(way);
}

/** The path with its links resolved, as far as it exists. */
function realPath(file: string): string {
  try {
    return realpathSync.native(file);
  } catch (thrown) {
    ignoreMissing(thrown);
    const parent = path.dirname(file);
    return parent === file ? file : path.join(realPath(parent), path.basename(file));
  }
}

function ignoreMissing(thrown: unknown): undefined {
  if (codeOf(thrown) !== 'ENOENT' && codeOf(thrown) !== 'ENOTDIR') throw thrown;
}
