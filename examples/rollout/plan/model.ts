import { entity, library, list, variant, type Declaration, type Entity, type Library, type List } from 'fieldwise';
import type { Variant } from 'fieldwise';
import { planFields, type TaskFields } from './fields.js';
import { planRules } from './plan-rules.js';
import { taskRules } from './task-rules.js';
import type { TaskTypes } from './task-type.js';

type Tasks = List<Variant<'type', Record<string, TaskFields>, true>>;

export interface PlanModel {
  Plan: Entity<'Plan', typeof planFields & { tasks: Tasks }>;
  rules: Library;
}

/** Composes the model and the rules from whatever task types there are. The command and the page share it. */
export function planModel(taskTypes: TaskTypes): PlanModel {
  const types = Object.values(taskTypes);
  const cases = Object.fromEntries(types.map((type) => [type.name, type.entity]));
  const labels = Object.fromEntries(types.map((type) => [type.name, type.label]));
  const tasks: Tasks = list(variant('type', cases, { required: true, labels }), { minItems: 1, maxItems: 1000 });
  const Plan: PlanModel['Plan'] = entity('Plan', { ...planFields, tasks });
  const rules = library(
    planRules(Plan),
    ...types.map((type) => prefixed(`task.${type.name}`, taskRules(type.entity, Plan))),
    ...types.map((type) => prefixed(type.name, type.rules(Plan))),
  );
  return { Plan, rules };
}

/** So that two task types need not know each other's rule names. */
function prefixed(prefix: string, rules: Record<string, Declaration>): Record<string, Declaration> {
  return Object.fromEntries(Object.entries(rules).map(([name, rule]) => [`${prefix}.${name}`, rule]));
}
