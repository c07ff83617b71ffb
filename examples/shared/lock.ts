import { lstatSync } from 'node:fs';
import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { uptime } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isAlive } from './processes.js';

export type Lock = { held: true; release(): Promise<void> } | { held: false; holder: number };

const attempts = 4;

/**
 * Each process first puts its id in the folder and then looks for others, so of two that start together at least one
 * sees the other. A claim lasts as long as its process: a killed run blocks nobody, and a suspended one never expires.
 */
export async function takeLock(folder: string): Promise<Lock> {
  const claim = path.join(folder, String(process.pid));
  const release = (): Promise<void> => rm(claim, { force: true });
  await mkdir(folder, { recursive: true });
  for (let attempt = 1; ; attempt++) {
    await writeFile(claim, '');
    const holder = await findRival(folder);
    if (holder === undefined) return { held: true, release };
    await release();
    if (attempt === attempts) return { held: false, holder };
    // Both may have stepped back.
    await sleep(Math.random() * 100);
  }
}

async function findRival(folder: string): Promise<number | undefined> {
  const bootedAt = Date.now() - uptime() * 1000;
  for (const name of await readdir(folder)) {
    const id = Number(name);
    if (!/^[1-9]\d*$/.test(name) || id === process.pid) continue;
    const claim = lstatSync(path.join(folder, name), { throwIfNoEntry: false });
    if (!claim) continue;
    // After a restart the id belongs to some other program.
    if (claim.mtimeMs > bootedAt && isAlive(id)) return id;
    await rm(path.join(folder, name), { force: true });
  }
  return undefined;
}
