import path from 'node:path';
import type { Machine } from '../machine/machine.js';
import type { Job } from '../plan/job.js';
import { forTarget } from '../plan/placeholder.js';
import { defaults, type Plan, type Task } from '../plan/fields.js';
import type { TaskTypes } from '../plan/task-type.js';
import { count } from '../words.js';
import { openLog } from './log.js';
import { ended, skipped, statusOf, type Result, type TargetResult } from './results.js';
import { runJob } from './run-job.js';

/** Hears a run as it goes. `target` is `null` for a task that runs once. */
export interface Progress {
  taskStarted(task: Task, index: number): void;
  changed(target: string | null, what: string): void;
  jobStarted(target: string | null): void;
  jobEnded(target: string | null, result: Result): void;
}

export interface Run {
  plan: Plan;
  types: TaskTypes;
  machine: Machine;
  dryRun: boolean;
  /** `null` keeps no logs. */
  logFolder: string | null;
  signal: AbortSignal;
  progress: Progress;
}

export async function runTask(run: Run, task: Task, index: number): Promise<Result & { targets: TargetResult[] }> {
  const failOnFirstError = task.failOnFirstError ?? defaults.failOnFirstError;
  const logFile = (target: string | null): string | null => {
    const name = [String(index + 1).padStart(2, '0'), task.type, ...(target === null ? [] : [target])].join('-');
    return run.logFolder && path.join(run.logFolder, `${name}.log`);
  };
  const runOn = (target: string | null): Promise<Result> => {
    run.progress.jobStarted(target);
    return runJob((job) => work(run.types, forTarget(task, target), job), {
      target,
      failOnFirstError,
      timeoutSeconds: task.timeout ?? defaults.timeout,
      dryRun: run.dryRun,
      logFile: logFile(target),
      machine: run.machine,
      signal: run.signal,
      onChange: (what) => {
        run.progress.changed(target, what);
      },
    });
  };

  if (!task.perTarget) {
    const result = await runOn(null);
    run.progress.jobEnded(null, result);
    return { ...result, targets: [] };
  }

  const startedAt = new Date();
  let firstFailed: string | undefined;
  const targets = await inParallel(run.plan.targets, run.plan.parallel ?? defaults.parallel, async (target) => {
    let result: Result;
    if (run.signal.aborted) result = skipped('Not started: the run was interrupted');
    else if (failOnFirstError && firstFailed) result = skipped(`Not started: ${firstFailed} failed`);
    else result = await runOn(target);
    if (result.status === 'failed') firstFailed ??= target;
    run.progress.jobEnded(target, result);
    return { target, ...result };
  });

  const log = openLog(logFile(null));
  for (const { target, status, message } of targets) log.write(`${target} ${status}: ${message}`);
  log.close();
  return { ...ended(statusOf(targets, run.signal), summary(targets), log.file, startedAt), targets };
}

async function work(types: TaskTypes, task: Task, job: Job): Promise<string> {
  const type = types[task.type];
  if (!type) throw new Error(`There is no task type called ${task.type}`);
  // The check saw the disk as it was before the run. An earlier task may since have made a link.
  if (task.source && task.destination) {
    const { machine } = job;
    const [source, destination] = [machine.resolve(task.source), machine.resolve(task.destination)];
    if (machine.contains(source, destination) || machine.contains(destination, source)) {
      throw new Error(`${task.source} and ${task.destination} overlap`);
    }
  }
  return type.work(task, job);
}

function summary(targets: readonly TargetResult[]): string {
  const failed = targets.filter(({ status }) => status === 'failed').map(({ target }) => target);
  const succeeded = targets.filter(({ success }) => success).length;
  const tally = `${succeeded} of ${count(targets.length, 'target')} succeeded`;
  return failed.length > 0 ? `${tally}; ${failed.join(', ')} failed` : tally;
}

async function inParallel<T, R>(items: readonly T[], limit: number, each: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  const queue = items.entries();
  const worker = async (): Promise<void> => {
    for (const [index, item] of queue) results[index] = await each(item);
  };
  await Promise.all(Array.from({ length: limit }, worker));
  return results;
}
