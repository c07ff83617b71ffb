import { createReadStream } from 'node:fs';
import { realpath } from 'node:fs/promises';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { splitPath, validator, type Messages } from 'fieldwise';
import { machineAt, type Machine } from '../machine/machine.js';
import { codeOf, reasonOf } from '../words.js';
import { maxPlanBytes, readPlan, type PlanProblem } from './document.js';
import { ThisMachine, type Plan } from './fields.js';
import { planModel } from './model.js';
import type { TaskTypes } from './task-type.js';

export interface CheckedPlan {
  /** Missing if there is an error. */
  plan?: Plan;
  machine: Machine;
  /** In the order of their lines. */
  problems: PlanProblem[];
}

export async function checkPlan(file: string, types: TaskTypes): Promise<CheckedPlan> {
  const bytes = await buffer(createReadStream(file, { end: maxPlanBytes })).catch((thrown: unknown) => {
    throw new Error(`Cannot read ${file}: ${codeOf(thrown) === 'ENOENT' ? 'there is no such file' : reasonOf(thrown)}`);
  });
  const machine = machineAt(path.dirname(await realpath(file)));
  const { Plan, rules } = planModel(types);
  const document = readPlan(bytes, Plan);
  if (!document.data) return { machine, problems: document.problems };

  const plans = validator(rules, Plan, { context: [[ThisMachine, machine]], messages: fileMessages(types) });
  const result = await plans.validateAsync(document.data);
  const found = result.problems.map(({ paths, severity, message }) => ({
    ...document.locate(splitPath(paths[0] ?? '')),
    severity,
    message,
  }));
  const problems = [...document.problems, ...found].sort((a, b) => a.line - b.line || a.column - b.column);
  return result.valid && document.problems.length === 0
    ? { plan: result.value, machine, problems }
    : { machine, problems };
}

/** A form's controls cannot hold the wrong type, but a file can, and its author needs to know what to write. */
function fileMessages(types: TaskTypes): Messages {
  return {
    'type.text': '{label} must be text',
    'type.flag': '{label} must be true or false',
    'type.integer': '{label} must be a whole number, without quotes',
    'type.decimal': '{label} must be a number, without quotes or a unit',
    type: '{label} has the wrong shape. A list is written [one, two]',
    'Plan.tasks.item.type': 'A task is written as keys with values, starting with "type:"',
    'Plan.tasks.item.type.type': `Type must be one of ${Object.keys(types).join(', ')}`,
  };
}
