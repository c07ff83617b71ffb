import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { deploy } from '../fixtures/plans.js';
import { workspace } from '../fixtures/workspace.js';
import type { Job } from '../plan/job.js';
import { collectTaskTypes, taskType } from '../plan/task-type.js';

function runWith(work: (job: Job) => Promise<string>, plan: object, task: object = {}) {
  const probe = taskType({ name: 'probe', label: 'Probe', fields: {}, work: (_task, job) => work(job) });
  const tasks = [{ type: 'probe', description: 'Probe', perTarget: true, ...task }];
  const types = collectTaskTypes({ 'probe.ts': { default: probe } });
  return deploy(workspace(), { targets: ['a', 'b', 'c', 'd', 'e'], tasks, ...plan }, { types });
}

test('targets run together, up to the limit', async () => {
  let running = 0;
  let most = 0;
  const result = await runWith(
    async () => {
      most = Math.max(most, ++running);
      await sleep(5);
      running--;
      return 'Done';
    },
    { parallel: 2 },
  );
  expect([most, result.tasks[0]?.message]).toEqual([2, '5 of 5 targets succeeded']);
});

test.each([
  [true, ['succeeded', 'failed', 'skipped', 'skipped', 'skipped']],
  [false, ['succeeded', 'failed', 'succeeded', 'succeeded', 'succeeded']],
])('with failOnFirstError %s, the targets after a failure are %j', async (failOnFirstError, statuses) => {
  const work = (job: Job) => (job.target === 'b' ? Promise.reject(new Error('Broken')) : Promise.resolve('Done'));
  const { success, tasks } = await runWith(work, { parallel: 1 }, { failOnFirstError });
  expect(success).toBe(false);
  expect(tasks[0]?.targets.map(({ status }) => status)).toEqual(statuses);
});

test('work that ignores its timeout is abandoned, and the message says so', async () => {
  const { tasks } = await runWith(() => new Promise(() => undefined), {}, { perTarget: false, timeout: 0.1 });
  expect(tasks[0]?.message).toBe('Timed out after 0.1 seconds, and the work did not stop when told to');
});
