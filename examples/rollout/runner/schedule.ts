import { once } from 'node:events';
import { Cron } from 'croner';
import { reasonOf } from '../words.js';

export interface When {
  cron?: string;
  at?: string;
  timezone?: string;
}

/** The times that `--cron` or `--at` stands for. Throws if they cannot be read or none is to come. */
export function timetable({ cron, at, timezone }: When): Cron {
  const text = cron ?? at;
  if (text === undefined) throw new Error('Say when: --cron "0 2 * * *" repeats, and --at 02:00 runs once');
  const zone = timezone === undefined ? {} : { timezone: knownZone(timezone) };
  let times: Cron;
  try {
    times = cron === undefined ? new Cron(patternAt(text), { ...zone, maxRuns: 1 }) : new Cron(cron, zone);
  } catch (thrown) {
    throw new Error(`Cannot read "${text}": ${reasonOf(thrown)}`, { cause: thrown });
  }
  if (!times.nextRun()) throw new Error(`"${text}" names no time in the future`);
  return times;
}

function patternAt(text: string): string {
  const clock = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(text);
  if (clock) return [clock[3] ?? 0, clock[2], clock[1]].map(Number).join(' ') + ' * * *';
  if (/^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/.test(text)) return text.replace(' ', 'T');
  throw new Error('write a time like 22:30 or 2031-03-01T22:30');
}

function knownZone(timeZone: string): string {
  try {
    return new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
  } catch {
    throw new Error(`There is no time zone called ${timeZone}. Write one like Europe/Copenhagen`);
  }
}

export interface Scheduled {
  /** Must not reject. */
  run(): Promise<void>;
  onWaiting(next: Date): void;
  /** A time came while the last run was still going. */
  onSkipped(): void;
  signal: AbortSignal;
}

/** Runs at each time, never twice at once, until no time is left or the signal aborts and the last run has ended. */
export async function keepSchedule(times: Cron, scheduled: Scheduled): Promise<void> {
  if (scheduled.signal.aborted) return;
  let current: Promise<void> | undefined;
  const timesOver = new Promise<void>((resolve) => {
    const wait = (): void => {
      current = undefined;
      const next = times.nextRun();
      if (next && !scheduled.signal.aborted) scheduled.onWaiting(next);
      else resolve();
    };
    times.schedule(() => {
      if (current) scheduled.onSkipped();
      else current = scheduled.run().then(wait);
    });
    wait();
  });
  await Promise.race([timesOver, once(scheduled.signal, 'abort')]);
  times.stop();
  await current;
}
