import type { Machine } from '../machine/machine.js';
import type { Job } from '../plan/job.js';
import { count, reasonOf } from '../words.js';
import { openLog, type Log } from './log.js';
import { killGraceMs } from './process-tree.js';
import { runProgram } from './program.js';
import { ended, type Result, type Status } from './results.js';

export interface JobOptions {
  target: string | null;
  failOnFirstError: boolean;
  timeoutSeconds: number;
  dryRun: boolean;
  logFile: string | null;
  machine: Machine;
  signal: AbortSignal;
  /** Hears each change, made or only described. */
  onChange(what: string): void;
}

const abandonAfterMs = killGraceMs + 3000;

/** Runs one piece of work under its timeout. Whatever the work does, the answer is a result. */
export async function runJob(work: (job: Job) => Promise<string>, options: JobOptions): Promise<Result> {
  const startedAt = new Date();
  const stop = new AbortController();
  const stopWith = (reason: string) => (): void => {
    stop.abort(new Error(reason));
  };
  const interrupt = stopWith('Interrupted');
  const timer = setTimeout(
    stopWith(`Timed out after ${count(options.timeoutSeconds, 'second')}`),
    options.timeoutSeconds * 1000,
  );
  options.signal.addEventListener('abort', interrupt);

  let log = openLog(null);
  let status: Status = 'failed';
  let message: string;
  try {
    log = openLog(options.logFile);
    const errors: string[] = [];
    message = await orAbandon(work(createJob(options, log, stop.signal, errors)), stop.signal);
    stop.signal.throwIfAborted();
    if (errors.length === 0) status = 'succeeded';
    else message = `${count(errors.length, 'error')}, the first: ${errors[0] ?? ''}. ${message}`;
  } catch (thrown) {
    if (options.signal.aborted) status = 'interrupted';
    message = reasonOf(stop.signal.aborted && !(thrown instanceof Abandoned) ? stop.signal.reason : thrown);
  }
  clearTimeout(timer);
  options.signal.removeEventListener('abort', interrupt);
  try {
    log.write(`${status}: ${message}`);
  } catch (thrown) {
    message += ` (the log could not be written: ${reasonOf(thrown)})`;
  }
  log.close();
  return ended(status, message, log.file, startedAt);
}

function createJob(options: JobOptions, log: Log, signal: AbortSignal, errors: string[]): Job {
  const { target, dryRun, machine } = options;
  const fail = (reason: string): void => {
    if (options.failOnFirstError) throw new Error(reason);
    errors.push(reason);
    log.write(`error: ${reason}`);
  };
  const announce = (what: string): void => {
    signal.throwIfAborted();
    log.write(what);
    options.onChange(what);
  };
  return {
    target,
    dryRun,
    machine,
    signal,
    fail,
    log: (line) => {
      log.write(line);
    },
    async change(what, make) {
      announce(what);
      try {
        if (!dryRun) await make();
        return true;
      } catch (thrown) {
        signal.throwIfAborted();
        fail(`Could not ${what}: ${reasonOf(thrown)}`);
        return false;
      }
    },
    async execute(program) {
      const words = [program.file, ...program.args].map((word) =>
        /^[^\s"']+$/.test(word) ? word : JSON.stringify(word),
      );
      announce(`run ${words.join(' ')}`);
      if (!dryRun) await runProgram(program, log.output, signal);
    },
  };
}

class Abandoned extends Error {}

/** Work that ignores its signal, or hangs on a dead disk, must not hold the run for ever. */
async function orAbandon(work: Promise<string>, signal: AbortSignal): Promise<string> {
  let timer: NodeJS.Timeout | undefined;
  const abandoned = new Promise<never>((_resolve, reject) => {
    signal.addEventListener('abort', () => {
      const error = new Abandoned(`${reasonOf(signal.reason)}, and the work did not stop when told to`);
      timer = setTimeout(reject, abandonAfterMs, error);
    });
  });
  try {
    return await Promise.race([work, abandoned]);
  } finally {
    clearTimeout(timer);
  }
}
