import { error, filled, list, rule, text, warning, type Report } from 'fieldwise';
import type { Machine } from '../machine/machine.js';
import { mayMake, tasksBefore } from '../plan/earlier-tasks.js';
import { ThisMachine } from '../plan/fields.js';
import { forTarget, hasPlaceholder, jobTargets } from '../plan/placeholder.js';
import { onDisk } from '../plan/task-rules.js';
import { taskType } from '../plan/task-type.js';

interface Start {
  program: string;
  folder: string;
}

const notOnPath =
  'The program {program} is not on the PATH. If it is elsewhere, or an earlier task makes it, give its path';

export default taskType({
  name: 'run',
  label: 'Run a program',

  fields: {
    source: text({ description: 'Given to the program as ROLLOUT_SOURCE' }),
    destination: text({ description: 'Given to the program as ROLLOUT_DESTINATION' }),
    program: text({ required: true, description: 'A name on the PATH, or a path. There is no shell' }),
    workingFolder: text({ description: "The plan's folder if left empty" }),
    args: list(text({ label: 'Argument' }), { label: 'Arguments' }),
  },

  rules: (task, plan) => ({
    onPath: rule(
      [filled(task.program), task.workingFolder, task.perTarget, plan.targets, ThisMachine],
      (name, workingFolder, perTarget, targets, machine) =>
        distinct(
          startsOf(name, workingFolder, perTarget, targets)
            .filter(
              ({ program, folder }) => isName(program, machine) && !machine.canStart(program, machine.resolve(folder)),
            )
            .map(({ program }) => error(notOnPath, { params: { program } })),
        ),
      { on: task.program },
    ),

    pathsExist: rule(
      [
        filled(task.program),
        task.workingFolder,
        task.description,
        task.perTarget,
        plan.targets,
        plan.tasks,
        ThisMachine,
      ],
      (program, workingFolder, description, perTarget, targets, tasks, machine) => {
        const earlier = tasksBefore(tasks, { type: 'run', program, description });
        const mayBeMade = (path: string): boolean => earlier.some((other) => mayMake(other, path, targets, machine));
        const starts = startsOf(program, workingFolder, perTarget, targets);
        return onDisk(() => distinct(starts.flatMap((start) => missingPaths(start, mayBeMade, machine))));
      },
      { on: task.program },
    ),
  }),

  async work(task, job) {
    const { machine } = job;
    const args = task.args.map((argument) => argument ?? '');
    const folder = machine.resolve(task.workingFolder ?? '.');
    const env = {
      ROLLOUT_TARGET: job.target ?? '',
      ROLLOUT_SOURCE: task.source ? machine.resolve(task.source) : '',
      ROLLOUT_DESTINATION: task.destination ? machine.resolve(task.destination) : '',
    };
    if (!job.dryRun && !machine.isFolder(folder)) {
      throw new Error(`The working folder ${task.workingFolder ?? '.'} is not a folder`);
    }
    await job.execute({ file: task.program, args, folder, env });
    return `${job.dryRun ? 'Would run' : 'Ran'} ${task.program}`;
  },
});

function startsOf(
  program: string,
  folder: string | null,
  perTarget: boolean | null,
  targets: readonly (string | null)[],
): Start[] {
  return jobTargets(perTarget, targets)
    .map((target) => forTarget({ program, folder: folder ?? '.' }, target))
    .filter((start) => !hasPlaceholder(start));
}

function isName(program: string, machine: Machine): boolean {
  return machine.path.basename(program) === program;
}

function missingPaths({ program, folder }: Start, mayBeMade: (path: string) => boolean, machine: Machine): Report[] {
  const missing = (path: string, message: string, params: Record<string, string>): Report =>
    mayBeMade(path) ? warning(`${message}. An earlier task must make it`, { params }) : error(message, { params });
  const from = machine.resolve(folder);
  const found = machine.isFolder(from)
    ? []
    : [missing(from, 'The working folder {folder} is missing, or is not a folder', { folder })];
  if (isName(program, machine) || machine.canStart(program, from)) return found;
  return [
    ...found,
    missing(machine.path.resolve(from, program), 'The program {program} is missing, or is not executable', { program }),
  ];
}

/** Targets that share a program or a folder would each repeat its problem. */
function distinct(reports: Report[]): Report[] {
  return [...new Map(reports.map((report) => [JSON.stringify(report), report])).values()];
}
