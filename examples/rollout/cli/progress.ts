import path from 'node:path';
import type { Result, RunResult, Status } from '../runner/results.js';
import type { Progress } from '../runner/run-task.js';
import { oneLine } from '../words.js';

const marks: Record<Status, { text: string; colour: number }> = {
  succeeded: { text: 'ok', colour: 32 },
  failed: { text: 'FAILED', colour: 31 },
  interrupted: { text: 'stopped', colour: 33 },
  skipped: { text: 'skipped', colour: 90 },
};

/** A path as short as it can be typed from here. */
function nearby(file: string): string {
  const relative = path.relative('.', file);
  return relative.startsWith('..') ? file : relative;
}

/** Prints a line as each job ends. On a terminal, a last line that is redrawn shows what is running. */
export class TerminalProgress implements Progress {
  readonly #out = process.stdout;
  readonly #live = process.stdout.isTTY && process.env.TERM !== 'dumb';
  readonly #running = new Map<string | null, string>();
  #taskStartedAt = Date.now();
  #redraw: NodeJS.Timeout | undefined;

  constructor(
    private readonly taskCount: number,
    private readonly dryRun: boolean,
  ) {}

  taskStarted({ description }: { description: string }, index: number): void {
    this.#taskStartedAt = Date.now();
    this.#print(`[${index + 1}/${this.taskCount}] ${oneLine(description)}`);
  }

  jobStarted(target: string | null): void {
    this.#running.set(target, 'working');
    if (this.#live) this.#redraw ??= setInterval(this.#drawRunning.bind(this), 100).unref();
  }

  changed(target: string | null, what: string): void {
    this.#running.set(target, what);
    if (this.dryRun) this.#print(`  ${'would'.padEnd(7)} ${about(target, what)}`);
  }

  jobEnded(target: string | null, result: Result): void {
    this.#running.delete(target);
    this.#print(`  ${this.#mark(result.status)} ${about(target, result.message)}${duration(result)}`);
    if (!result.success && result.logFile) this.#print(`          see ${nearby(result.logFile)}`);
  }

  runEnded(result: RunResult): void {
    clearInterval(this.#redraw);
    const word = { succeeded: 'Done', failed: 'Failed', interrupted: 'Interrupted', skipped: 'Skipped' }[result.status];
    this.#print(`${word}: ${result.message}${duration(result)}.${this.dryRun ? ' A dry run: nothing changed.' : ''}`);
    if (result.logFile) this.#print(`Logs: ${nearby(path.dirname(result.logFile))}`);
  }

  #mark(status: Status): string {
    const { text, colour } = marks[status];
    return this.#live && this.#out.hasColors() ? `\x1b[${colour}m${text.padEnd(7)}\x1b[0m` : text.padEnd(7);
  }

  #print(line: string): void {
    this.#out.write(`${this.#live ? '\r\x1b[K' : ''}${line}\n`);
  }

  #drawRunning(): void {
    const seconds = `${((Date.now() - this.#taskStartedAt) / 1000).toFixed(0)} s`;
    const jobs = [...this.#running].map(([target, what]) => about(target, what)).join(' | ');
    this.#out.write(`\r\x1b[K${`  ${seconds.padEnd(7)} ${jobs}`.slice(0, (this.#out.columns || 80) - 1)}`);
  }
}

function about(target: string | null, text: string): string {
  return oneLine(target === null ? text : `${target}: ${text}`);
}

function duration({ startedAt, endedAt }: Result): string {
  return startedAt && endedAt ? ` (${((endedAt.getTime() - startedAt.getTime()) / 1000).toFixed(1)} s)` : '';
}
