import type { Machine } from '../machine/machine.js';

/** One piece of work: a task that runs once, or one target of a per-target task. */
export interface Job {
  target: string | null;
  dryRun: boolean;
  /** Aborted by the timeout and by Ctrl-C. */
  signal: AbortSignal;
  machine: Machine;
  log(line: string): void;
  /**
   * Makes one change and logs it; a dry run only describes it. `what` is an imperative: "copy a.txt". If `make` throws,
   * that goes to `fail` and the result is false.
   */
  change(what: string, make: () => Promise<unknown>): Promise<boolean>;
  /** Fails the job. With `failOnFirstError` this throws, and otherwise the work goes on. */
  fail(reason: string): void;
  /** Runs a program without a shell, with its output in the log. Rejects unless it exits with status 0. A dry run only describes it. */
  execute(program: Program): Promise<void>;
}

export interface Program {
  file: string;
  args: readonly string[];
  folder: string;
  env?: Record<string, string>;
}
