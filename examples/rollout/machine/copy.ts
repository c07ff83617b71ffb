import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream, type Stats } from 'node:fs';
import { open, rename, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { look } from './files.js';

/**
 * Copies a file with its permissions and modification time. The copy is written under another name and then renamed,
 * so `to` is at every moment either the old file or the whole new one.
 */
export async function copyWhole(from: string, to: string, signal: AbortSignal): Promise<void> {
  const source = await stat(from);
  const replaced = await look(to);
  const partial = path.join(path.dirname(to), `.rollout-${randomUUID()}.partial`);
  const file = await open(partial, 'wx', 0o600);
  try {
    try {
      const reader = createReadStream(from, { highWaterMark: 1 << 20 });
      await pipeline(reader, createWriteStream(partial, { flags: 'r+' }), { signal });
      await file.chmod(source.mode & 0o777);
      await file.utimes(source.atimeMs / 1000, source.mtimeMs / 1000);
      await file.sync();
    } finally {
      await file.close();
    }
    if (differ(source, await look(from))) throw new Error('the source changed while it was being copied');
    if (differ(replaced, await look(to))) {
      throw new Error('something else wrote the destination while it was being copied');
    }
    await rename(partial, to);
  } finally {
    await rm(partial, { force: true });
  }
}

function differ(before: Stats | undefined, after: Stats | undefined): boolean {
  return before?.mtimeMs !== after?.mtimeMs || before?.size !== after?.size;
}
