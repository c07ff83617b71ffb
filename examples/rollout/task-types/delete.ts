import { error, filled, rule, text } from 'fieldwise';
import picomatch from 'picomatch';
import { ThisMachine } from '../plan/fields.js';
import { forTarget, jobTargets } from '../plan/placeholder.js';
import { onDisk } from '../plan/task-rules.js';
import { taskType } from '../plan/task-type.js';
import { count } from '../words.js';

export default taskType({
  name: 'delete',
  label: 'Delete files',

  fields: {
    source: text({ description: 'Files that this folder also has are kept' }),
    destination: text({ required: true, description: 'The folder to delete in' }),
    pattern: text({ required: true, maxLength: 500, description: 'Like *.tmp, or **/*.tmp for any depth' }),
  },

  rules: (task, plan) => ({
    patternStaysInside: rule([filled(task.pattern)], (pattern) => {
      if (pattern.startsWith('!')) return 'Name what to delete: a pattern cannot start with !';
      return /^([\\/]|[a-z]:)|(^|[\\/{,])\.\.($|[\\/},])/i.test(pattern)
        ? 'The pattern must stay inside the destination: leave out .. and any leading /'
        : undefined;
    }),

    notEverything: rule(
      [filled(task.destination), task.perTarget, plan.targets, ThisMachine],
      (destination, perTarget, targets, machine) =>
        onDisk(() =>
          jobTargets(perTarget, targets)
            .map((target) => forTarget(destination, target))
            .filter((path) => machine.contains(machine.resolve(path), machine.home))
            .map((path) => error('Name a narrower folder: {path} holds your home folder', { params: { path } })),
        ),
      { on: task.destination },
    ),
  }),

  async work(task, job) {
    const { machine } = job;
    const folder = machine.resolve(task.destination);
    const keep = task.source && machine.resolve(task.source);
    if (keep && !machine.isFolder(keep)) {
      if (job.dryRun && task.sourceMadeEarlier) return 'What would be deleted depends on an earlier task';
      throw new Error(`The source ${task.source ?? ''} is not a folder`);
    }
    if (!(await machine.look(folder))) return `Nothing to delete: ${task.destination} does not exist`;

    const matches = picomatch(task.pattern, { nonegate: true });
    let deleted = 0;
    for await (const entry of machine.walk(folder, job.signal)) {
      if (entry.kind === 'unreadable') job.fail(`Could not read ${entry.path}: ${entry.reason}`);
      if (entry.kind !== 'file' || !matches(entry.path)) continue;
      if (keep && (await machine.look(machine.path.join(keep, entry.path)))) continue;
      const file = machine.path.join(folder, entry.path);
      if (await job.change(`delete ${entry.path}`, () => machine.fs.unlink(file))) deleted++;
    }
    return `${job.dryRun ? 'Would delete' : 'Deleted'} ${count(deleted, 'file')}`;
  },
});
