import type { TaskTypes } from '../plan/task-type.js';
import { keepSchedule, timetable, type When } from '../runner/schedule.js';
import { reasonOf } from '../words.js';
import { checkAndReport } from './check.js';
import { exitStatus } from './exit-status.js';
import { run, type RunOptions } from './run.js';

/** Reads and checks the plan afresh for each run. The exit status is that of the last run. */
export async function schedule(
  file: string,
  types: TaskTypes,
  options: When & RunOptions,
  signal: AbortSignal,
): Promise<number> {
  const times = timetable(options);
  const { plan } = await checkAndReport(file, types, signal);
  if (!plan) return exitStatus.refused;

  // Swedish dates are written in ISO order.
  const clock = new Intl.DateTimeFormat('sv', { dateStyle: 'short', timeStyle: 'long', timeZone: options.timezone });
  let status: number | undefined;
  await keepSchedule(times, {
    signal,
    async run() {
      status = await run(file, types, options, signal).catch((thrown: unknown) => {
        console.error(reasonOf(thrown));
        return exitStatus.refused;
      });
    },
    onWaiting(next) {
      console.log(`Next run: ${clock.format(next)}`);
    },
    onSkipped() {
      console.log(`Skipped ${clock.format(new Date())}: the last run is still going.`);
    },
  });
  if (signal.aborted) return exitStatus.interrupted;
  if (status === undefined) throw new Error('That time passed while the plan was being checked. Nothing was run.');
  return status;
}
