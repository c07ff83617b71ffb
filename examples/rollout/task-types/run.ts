import { list, text } from 'fieldwise';
import { taskType } from '../plan/task-type.js';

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
