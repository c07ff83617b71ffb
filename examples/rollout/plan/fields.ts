import { context, decimal, flag, integer, list, text, type Entity, type Readable, type Valid } from 'fieldwise';
import type { Machine } from '../machine/machine.js';

export const defaults = { parallel: 4, failOnFirstError: true, timeout: 3600 } as const;

/** The command provides it and the editor page does not, so on the page the rules that need a disk sleep. */
export const ThisMachine = context<Machine>('machine');

/** What a plan has beside its tasks. */
export const planFields = {
  targets: list(text({ label: 'Target', required: true, trim: true, maxLength: 100 }), { maxItems: 1000 }),
  parallel: integer({
    label: 'Targets at once',
    min: 1,
    max: 64,
    description: `${defaults.parallel} if left empty`,
  }),
  agent: text({ format: 'url', trim: true, description: 'Asked whether each sync will fit' }),
};

/** What every task has. A task type may declare any of them again, to require it or to describe it. */
export const taskFields = {
  description: text({ required: true }),
  source: text(),
  destination: text(),
  timeout: decimal({
    min: 0.1,
    max: 604_800,
    description: `Seconds for each target; ${defaults.timeout} if left empty`,
  }),
  perTarget: flag({ description: 'Runs on every target, with <SERVER> replaced' }),
  failOnFirstError: flag({ description: 'An error stops this task and the rest' }),
  sourceMadeEarlier: flag({ description: 'An earlier task makes the source' }),
};

export type PlanFields = Entity<'Plan', typeof planFields>;
export type TaskFields = Entity<string, typeof taskFields>;

/** A task as it is written, which may still have problems. */
export type WrittenTask = Readonly<Record<string, unknown>> | null;

/** What a task type's rules may read of the plan. */
export type PlanInputs = PlanFields & { tasks: Readable<readonly WrittenTask[]> };

/** A task that has passed its check. Its type's own fields lie beside these. */
export type Task = Valid<TaskFields> & { type: string };

/** A plan that has passed its check. */
export type Plan = Valid<PlanFields> & { tasks: Task[] };
