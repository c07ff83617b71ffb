import { savedValue, type Form } from 'fieldwise';
import { stringify } from 'yaml';
import { isRecord } from '../plan/conform.js';
import { readPlan, type PlanDocument } from '../plan/document.js';
import { defaults } from '../plan/fields.js';
import { Plan, taskTypes } from './model.js';

type Data = Record<string, unknown>;

/** An unticked box must mean "no", so a flag that is on by default is filled in. */
export function withDefaults<Task extends Data>(task: Task): Task {
  return { ...task, failOnFirstError: task.failOnFirstError ?? defaults.failOnFirstError };
}

export function openPlan(bytes: Uint8Array): PlanDocument {
  const document = readPlan(bytes, Plan);
  return document.data ? { ...document, data: mapTasks(document.data, withDefaults) } : document;
}

/** A task of a known type is written as it would be saved. Any other is written as it is, so that nothing is lost. */
export function toYaml(form: Form): string {
  const { tasks } = savedValue(form) as Data;
  const saved = (task: Data, index: number): Data =>
    Object.hasOwn(taskTypes, String(task.type)) && Array.isArray(tasks) ? (tasks[index] as Data) : task;
  return stringify(withoutEmpty(mapTasks(form.value as Data, saved)), { lineWidth: 0, nullStr: '""' });
}

function mapTasks(plan: Data, change: (task: Data, index: number) => Data): Data {
  if (!Array.isArray(plan.tasks)) return plan;
  return { ...plan, tasks: plan.tasks.map((task: unknown, index) => (isRecord(task) ? change(task, index) : task)) };
}

/** An empty field is left out. An empty row stays, since an empty argument is an argument. */
function withoutEmpty(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutEmpty);
  if (!isRecord(value)) return value;
  const filled = Object.entries(value).filter(
    ([, part]) => part !== null && !(Array.isArray(part) && part.length === 0),
  );
  return Object.fromEntries(filled.map(([key, part]) => [key, withoutEmpty(part)]));
}

export function download(name: string, text: string): void {
  const link = document.createElement('a');
  link.href = `data:application/yaml;charset=utf-8,${encodeURIComponent(text)}`;
  link.download = name;
  link.click();
}
