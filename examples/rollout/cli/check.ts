import { checkPlan, type CheckedPlan } from '../plan/check.js';
import type { TaskTypes } from '../plan/task-type.js';
import { count, oneLine } from '../words.js';

/** Checks a plan and prints its problems as compilers do, so that an editor can jump to them. */
export async function checkAndReport(file: string, types: TaskTypes, signal: AbortSignal): Promise<CheckedPlan> {
  const checked = await unlessAborted(checkPlan(file, types), signal);
  for (const { line, column, severity, message } of checked.problems) {
    console.log(oneLine(`${file}:${line}:${column}: ${severity}: ${message}`));
  }
  const errors = checked.problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) console.log(`${file} has ${count(errors.length, 'error')}. Nothing was run.`);
  return checked;
}

/** A check changes nothing, so Ctrl-C need not wait for it. */
function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const abort = (): void => {
      reject(new Error('Interrupted'));
    };
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => {
      signal.removeEventListener('abort', abort);
    });
  });
}
