import { setMaxListeners } from 'node:events';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { agent, type AgentFlags } from './cli/agent.js';
import { checkAndReport } from './cli/check.js';
import { exitStatus } from './cli/exit-status.js';
import { run, type RunOptions } from './cli/run.js';
import { schedule } from './cli/schedule.js';
import { findTaskTypes } from './plan/find-task-types.js';
import type { When } from './runner/schedule.js';
import { count, reasonOf } from './words.js';

// npm starts a script in the project's root, but paths are meant from where the command was typed.
if (process.env.npm_lifecycle_event === 'rollout' && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);

const interruption = new AbortController();
const { signal } = interruption;
setMaxListeners(0, signal);
for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(name, () => {
    interruption.abort();
  });
}
// A closed pipe, as after `| head`, must not end a deployment half way.
process.stdout.on('error', () => undefined);

const program = new Command('rollout').description('Checks a deployment plan, then runs it.').exitOverride();
const planCommand = (name: string): Command => program.command(name).argument('<plan>', 'a YAML or JSON file');
const runCommand = (name: string): Command =>
  planCommand(name)
    .option('--dry-run', 'say what would change, and change nothing')
    .option('--logs <folder>', 'where logs go (default: .rollout beside the plan)');

planCommand('check')
  .description('report every problem of a plan, with its line')
  .action(async (file: string) => {
    const { plan } = await checkAndReport(file, await findTaskTypes(), signal);
    if (plan) console.log(`${file} is ready to run: ${count(plan.tasks.length, 'task')}.`);
    process.exitCode = plan ? exitStatus.ok : exitStatus.refused;
  });

runCommand('run')
  .description('check a plan, then run it')
  .action(async (file: string, options: RunOptions) => {
    process.exitCode = await run(file, await findTaskTypes(), options, signal);
  });

runCommand('schedule')
  .description('run a plan at set times, never twice at once')
  .addOption(new Option('--cron <expression>', 'repeat, as in "0 2 * * *"').conflicts('at'))
  .option('--at <time>', 'run once, at 22:30 or 2031-03-01T22:30')
  .option('--timezone <name>', "such as Europe/Copenhagen (default: this machine's)")
  .action(async (file: string, options: When & RunOptions) => {
    process.exitCode = await schedule(file, await findTaskTypes(), options, signal);
  });

program
  .command('agent')
  .description('serve the free space of some volumes over HTTP')
  .argument('[volumes...]', 'a folder on each volume', ['.'])
  .option('--host <address>', 'the address to listen on', readHost, '127.0.0.1')
  .option('--port <number>', 'the port, or 0 for any free one', readPort, 7411)
  .option('--log <file>', 'also append each call to this file')
  .action(async (volumes: string[], flags: AgentFlags) => {
    process.exitCode = await agent(volumes, flags, signal);
  });

/** To Node an empty host, as from an unset shell variable, means every address. */
function readHost(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('Give an address, like 127.0.0.1.');
  return text;
}

function readPort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Give a number from 0 to 65535.');
  return Number(text);
}

try {
  await program.parseAsync();
} catch (thrown) {
  if (thrown instanceof CommanderError) {
    process.exitCode = thrown.exitCode === 0 ? exitStatus.ok : exitStatus.refused;
  } else {
    console.error(reasonOf(thrown));
    process.exitCode = signal.aborted ? exitStatus.interrupted : exitStatus.refused;
  }
}
// Abandoned work must not keep the process alive.
process.stdout.write('', () => process.exit());
