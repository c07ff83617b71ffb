import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { defaults } from '../plan/fields.js';
import { count } from '../words.js';
import { ended, resultFormat, skipped, statusOf, type RunResult, type TaskResult } from './results.js';
import { runTask, type Run } from './run-task.js';

/** Runs the tasks of a checked plan in order, and leaves `result.json` among the logs. */
export async function runPlan(run: Run): Promise<RunResult> {
  const startedAt = new Date();
  const tasks: TaskResult[] = [];
  let stoppedBy: string | undefined;

  for (const [index, task] of run.plan.tasks.entries()) {
    const { type, description } = task;
    run.progress.taskStarted(task, index);
    if (run.signal.aborted) stoppedBy = 'the run was interrupted';
    if (stoppedBy) {
      const result = skipped(`Not started: ${stoppedBy}`);
      run.progress.jobEnded(null, result);
      tasks.push({ type, description, ...result, targets: [] });
      continue;
    }
    const result = await runTask(run, task, index);
    tasks.push({ type, description, ...result });
    if (!result.success && (task.failOnFirstError ?? defaults.failOnFirstError)) {
      stoppedBy = `task ${index + 1} failed`;
    }
  }

  const message = `${String(tasks.filter(({ success }) => success).length)} of ${count(tasks.length, 'task')} succeeded`;
  const file = run.logFolder && path.join(run.logFolder, 'result.json');
  const result: RunResult = {
    format: resultFormat,
    ...ended(statusOf(tasks, run.signal), message, file, startedAt),
    tasks,
  };
  if (file) await writeFile(file, `${JSON.stringify(result, null, 2)}\n`);
  return result;
}
