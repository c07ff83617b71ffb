import { spawn } from 'node:child_process';
import { send } from '../../shared/processes.js';
import type { Program } from '../plan/job.js';
import { codeOf, reasonOf } from '../words.js';
import { endTree } from './process-tree.js';

const running = new Set<number>();

// Programs have their own process groups, so they would outlive a crash.
process.on('exit', () => {
  for (const leader of running) send(-leader, 'SIGKILL');
});

/** Runs a program without a shell, writing to the open file `output`. Rejects unless it exits with status 0. */
export async function runProgram(program: Program, output: number | 'ignore', signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  const child = spawn(program.file, program.args, {
    cwd: program.folder,
    env: { ...process.env, ...program.env },
    stdio: ['ignore', output, output],
    detached: process.platform !== 'win32',
  });
  const failure = new Promise<string | undefined>((resolve) => {
    child.on('error', (thrown) => {
      resolve(codeOf(thrown) === 'ENOENT' ? 'was not found' : `could not start: ${reasonOf(thrown)}`);
    });
    child.on('exit', (status, killer) => {
      if (killer) resolve(`was ended by ${killer}`);
      else resolve(status === 0 ? undefined : `exited with status ${String(status)}`);
    });
  });

  const { pid } = child;
  if (pid !== undefined) {
    let ending: Promise<void> | undefined;
    const end = (): void => {
      ending = endTree(pid);
    };
    running.add(pid);
    signal.addEventListener('abort', end);
    await failure;
    signal.removeEventListener('abort', end);
    await ending;
    running.delete(pid);
  }
  signal.throwIfAborted();
  const reason = await failure;
  if (reason) throw new Error(`${program.file} ${reason}`);
}
