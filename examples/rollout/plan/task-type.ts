import { entity, type Declaration, type Entity, type Members, type Valid } from 'fieldwise';
import { taskFields, type PlanInputs, type Task, type TaskFields } from './fields.js';
import type { Job } from './job.js';

type EntityWith<Own extends Members> = Entity<string, Omit<typeof taskFields, keyof Own> & Own>;

export interface TaskTypeOptions<Own extends Members> {
  /** What a plan writes after `type:`. */
  name: string;
  label: string;
  fields: Own;
  /** Its own rules, by name. They may read the plan's fields too. */
  rules?: (task: EntityWith<Own>, plan: PlanInputs) => Record<string, Declaration>;
  /** Is given the task with `<SERVER>` replaced. It resolves to a message, and throws to fail. */
  work: (task: Valid<EntityWith<Own>>, job: Job) => Promise<string>;
}

/** A task type, as seen by code that does not know its fields. */
export interface TaskType {
  name: string;
  label: string;
  entity: TaskFields;
  rules(plan: PlanInputs): Record<string, Declaration>;
  work(task: Task, job: Job): Promise<string>;
}

export type TaskTypes = Readonly<Record<string, TaskType>>;

export function taskType<Own extends Members>(options: TaskTypeOptions<Own>): TaskType {
  const { name, label, fields, rules, work } = options;
  const { description, source, destination, ...settings } = taskFields;
  // Forms are drawn in this order: what the task is about, then how it runs.
  const members: Members = { description, source, destination, ...fields, ...settings, ...fields };
  const record: unknown = entity(name, members);
  return {
    name,
    label,
    entity: record as TaskFields,
    rules: (plan) => rules?.(record as EntityWith<Own>, plan) ?? {},
    work: (task: unknown, job) => work(task as Valid<EntityWith<Own>>, job),
  };
}

/** Takes the default export of each module. The keys are file names, for messages. */
export function collectTaskTypes(modules: Record<string, unknown>): TaskTypes {
  const types = new Map<string, TaskType>();
  for (const [file, module] of Object.entries(modules)) {
    const type = (module as { default?: TaskType }).default;
    if (!type?.entity) throw new Error(`${file} is not a task type. Write: export default taskType({ ... })`);
    if (!/^[a-z][\w-]*$/i.test(type.name)) throw new Error(`${file}: a task type's name must be one word`);
    if (types.has(type.name)) throw new Error(`${file}: another task type is already called ${type.name}`);
    types.set(type.name, type);
  }
  return Object.fromEntries(types);
}
