import { mkdir, realpath } from 'node:fs/promises';
import path from 'node:path';
import { takeLock } from '../../shared/lock.js';
import { stateFolderName } from '../machine/files.js';
import type { TaskTypes } from '../plan/task-type.js';
import { runPlan } from '../runner/run-plan.js';
import { checkAndReport } from './check.js';
import { exitStatus } from './exit-status.js';
import { TerminalProgress } from './progress.js';

export interface RunOptions {
  dryRun?: boolean;
  logs?: string;
}

/** Checks a plan, runs it if it is sound and not already running, and gives the exit status. */
export async function run(file: string, types: TaskTypes, options: RunOptions, signal: AbortSignal): Promise<number> {
  const { plan, machine } = await checkAndReport(file, types, signal);
  if (!plan) return exitStatus.refused;

  const dryRun = options.dryRun ?? false;
  const runWithLogsIn = async (logFolder: string | null): Promise<number> => {
    const progress = new TerminalProgress(plan.tasks.length, dryRun);
    const result = await runPlan({ plan, types, machine, dryRun, logFolder, signal, progress });
    progress.runEnded(result);
    if (result.status === 'interrupted') return exitStatus.interrupted;
    return result.success ? exitStatus.ok : exitStatus.taskFailed;
  };
  if (dryRun) return runWithLogsIn(null);

  // However the plan was named, it has one lock.
  const realFile = await realpath(file);
  const stateFolder = path.join(path.dirname(realFile), stateFolderName, path.basename(realFile));
  const lock = await takeLock(path.join(stateFolder, 'lock'));
  if (!lock.held) {
    console.log(`${file} is already being run, by process ${lock.holder}. Nothing was run.`);
    return exitStatus.alreadyRunning;
  }
  try {
    const logFolder = path.resolve(options.logs ?? stateFolder, new Date().toISOString().replaceAll(':', '-'));
    await mkdir(logFolder, { recursive: true });
    return await runWithLogsIn(logFolder);
  } finally {
    await lock.release();
  }
}
