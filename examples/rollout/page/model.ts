import { planModel } from '../plan/model.js';
import { collectTaskTypes } from '../plan/task-type.js';

export const taskTypes = collectTaskTypes(import.meta.glob(['../task-types/*.ts', '!**/*.*.ts'], { eager: true }));

export const { Plan, rules } = planModel(taskTypes);
