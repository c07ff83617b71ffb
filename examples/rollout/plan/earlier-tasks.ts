import type { Machine } from '../machine/machine.js';
import type { WrittenTask } from './fields.js';
import { forTarget, jobTargets } from './placeholder.js';

/** The tasks before the first that has these values. */
export function tasksBefore(tasks: readonly WrittenTask[], values: Record<string, unknown>): WrittenTask[] {
  const index = tasks.findIndex((task) =>
    Object.entries(values).every(([key, value]) => (task?.[key] ?? null) === value),
  );
  return tasks.slice(0, Math.max(index, 0));
}

/** A delete makes nothing, and a sync only its destination. Any other task may make anything. */
export function mayMake(
  task: WrittenTask,
  path: string,
  targets: readonly (string | null)[],
  machine: Machine,
): boolean {
  if (task?.type !== 'sync') return task?.type !== 'delete';
  const { destination, perTarget } = task;
  if (typeof destination !== 'string') return false;
  return jobTargets(perTarget === true, targets)
    .map((target) => machine.resolve(forTarget(destination, target)))
    .some((folder) => machine.contains(folder, path) || machine.contains(path, folder));
}
