import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { isAlive, send } from '../../shared/processes.js';

const execute = promisify(execFile);

/** How long a program has to tidy up between SIGTERM and SIGKILL. */
export const killGraceMs = 2000;

/** Ends a program that leads its own process group, and everything that it started. */
export async function endTree(leader: number): Promise<void> {
  if (process.platform === 'win32') {
    // It fails only when the program has ended already.
    await execute('taskkill', ['/pid', String(leader), '/t', '/f']).catch(() => undefined);
    return;
  }
  const groups = await groupsBeneath(leader);
  for (const group of groups) send(-group, 'SIGTERM');
  const deadline = Date.now() + killGraceMs;
  while (Date.now() < deadline && groups.some((group) => isAlive(-group))) await sleep(25);
  for (const group of groups) send(-group, 'SIGKILL');
}

/** A descendant may have made a group of its own. Where there is no `ps`, only the leader's group is found. */
async function groupsBeneath(leader: number): Promise<number[]> {
  const { stdout } = await execute('ps', ['-A', '-o', 'pid=', '-o', 'ppid=', '-o', 'pgid=']).catch(() => ({
    stdout: '',
  }));
  const processes = [...stdout.matchAll(/(\d+) +(\d+) +(\d+)/g)].map(([, id, parent, group]) => ({
    id: Number(id),
    parent: Number(parent),
    group: Number(group),
  }));
  const family = new Set(processes.filter(({ group }) => group === leader));
  for (const member of family) {
    for (const child of processes) if (child.parent === member.id) family.add(child);
  }
  return [...new Set([leader, ...[...family].map(({ group }) => group)])];
}
