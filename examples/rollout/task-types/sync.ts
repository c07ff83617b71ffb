import type { Stats } from 'node:fs';
import { asyncRule, error, filled, text, warning, type Report } from 'fieldwise';
import type { Volume } from '../agent/protocol.js';
import type { Machine } from '../machine/machine.js';
import { ThisMachine } from '../plan/fields.js';
import { forTarget, jobTargets } from '../plan/placeholder.js';
import { taskType } from '../plan/task-type.js';
import { count, reasonOf, size } from '../words.js';

interface Folders {
  source: string;
  destination: string;
}

export default taskType({
  name: 'sync',
  label: 'Sync a folder',

  fields: {
    source: text({ required: true, description: 'The folder to copy from' }),
    destination: text({ required: true, description: 'Gets new and newer files; loses none' }),
  },

  rules: (task, plan) => ({
    fits: asyncRule(
      [filled(task.source), filled(task.destination), task.perTarget, plan.targets, filled(plan.agent), ThisMachine],
      async (source, destination, perTarget, targets, agent, machine, { signal }) => {
        // The plan's own rule reports an agent that does not answer, once.
        const volumes = await machine.askAgent(agent).catch(() => undefined);
        const syncs = jobTargets(perTarget, targets).map((target) => forTarget({ source, destination }, target));
        return volumes && lackOfSpace(syncs, volumes, machine, signal);
      },
      { on: task.destination },
    ),
  }),

  async work(task, job) {
    const { machine, signal } = job;
    const [source, destination] = [machine.resolve(task.source), machine.resolve(task.destination)];
    if (!machine.isFolder(source)) {
      if (job.dryRun && task.sourceMadeEarlier) return 'What would be copied depends on an earlier task';
      throw new Error(`The source ${task.source} is not a folder`);
    }
    if (!machine.isFolder(destination)) {
      if (await machine.look(destination)) throw new Error(`The destination ${task.destination} is not a folder`);
      const create = (): Promise<unknown> => machine.fs.mkdir(destination, { recursive: true });
      if (!(await job.change(`create ${task.destination}`, create))) return 'Nothing was copied';
    }

    const tally = { copied: 0, bytes: 0, same: 0, newer: 0, other: 0 };
    for await (const step of compare(task, machine, signal)) {
      const [from, to] = [machine.path.join(source, step.path), machine.path.join(destination, step.path)];
      if (step.verdict === 'blocked') {
        job.fail(step.reason);
      } else if (step.verdict === 'create') {
        if (!(await job.change(`create ${step.path}/`, () => machine.fs.mkdir(to)))) step.skip();
      } else if (step.verdict === 'copy') {
        if (!(await job.change(`copy ${step.path}`, () => machine.copyWhole(from, to, signal)))) continue;
        tally.copied++;
        tally.bytes += step.bytes;
      } else {
        tally[step.verdict]++;
        if (step.verdict !== 'same') job.log(`leave ${step.path}: ${whyLeft[step.verdict]}`);
      }
    }
    const copied = `${job.dryRun ? 'Would copy' : 'Copied'} ${count(tally.copied, 'file')}`;
    return [
      tally.copied > 0 ? `${copied} (${size(tally.bytes)})` : copied,
      tally.same > 0 && `${tally.same} up to date`,
      tally.newer > 0 && `${tally.newer} newer in the destination`,
      tally.other > 0 && `${tally.other} left out (links or special files)`,
    ]
      .filter(Boolean)
      .join('; ');
  },
});

const whyLeft = { newer: 'the destination is newer', other: 'a link or a special file' };

/** Setting a file's time loses the digits below a microsecond, so a copy is never exactly as old as its source. */
const sameTimeMs = 1;

type Verdict =
  | { verdict: 'copy'; bytes: number }
  | { verdict: 'create'; skip(): void }
  | { verdict: 'blocked'; reason: string }
  | { verdict: 'same' | 'newer' | 'other' };

/** What to do about each thing in the source. The work and the rule on free space both go by it. */
async function* compare(
  folders: Folders,
  machine: Machine,
  signal: AbortSignal,
): AsyncGenerator<Verdict & { path: string }> {
  const [source, destination] = [machine.resolve(folders.source), machine.resolve(folders.destination)];
  for await (const entry of machine.walk(source, signal)) {
    const { path } = entry;
    const blocked = (reason: string): Verdict => {
      if (entry.kind === 'folder') entry.skip();
      return { verdict: 'blocked', reason };
    };
    const judge = async (): Promise<Verdict | undefined> => {
      if (entry.kind === 'unreadable') return blocked(`Could not read ${path}: ${entry.reason}`);
      if (entry.kind === 'other') return { verdict: 'other' };
      const there = await machine.look(machine.path.join(destination, path));
      if (there && kindOf(there) !== entry.kind) {
        return blocked(`${path} is a ${entry.kind} in the source but a ${kindOf(there)} in the destination`);
      }
      if (entry.kind === 'folder') return there ? undefined : { verdict: 'create', skip: () => entry.skip() };
      return judgeFile(await machine.fs.lstat(machine.path.join(source, path)), there);
    };
    const verdict = await judge().catch((thrown: unknown) => blocked(`Could not read ${path}: ${reasonOf(thrown)}`));
    if (verdict) yield { ...verdict, path };
  }
}

function judgeFile(here: Stats, there: Stats | undefined): Verdict {
  const lead = here.mtimeMs - (there?.mtimeMs ?? -Infinity);
  if (lead < -sameTimeMs) return { verdict: 'newer' };
  return lead > sameTimeMs || here.size !== there?.size ? { verdict: 'copy', bytes: here.size } : { verdict: 'same' };
}

function kindOf(stats: Stats): string {
  if (stats.isFile()) return 'file';
  if (stats.isDirectory()) return 'folder';
  return stats.isSymbolicLink() ? 'link' : 'special file';
}

async function lackOfSpace(
  syncs: readonly Folders[],
  volumes: readonly Volume[],
  machine: Machine,
  signal: AbortSignal,
): Promise<Report[]> {
  if (syncs.some(({ source }) => !machine.isFolder(machine.resolve(source)))) {
    return [warning('Free space was not checked, as the source does not exist yet')];
  }
  const reports: Report[] = [];
  const innermostFirst = volumes.toSorted((a, b) => b.path.length - a.path.length);
  const needs = new Map<string, { volume: Volume; bytes: number }>();
  for (const sync of syncs) {
    const volume = innermostFirst.find(({ path }) => machine.contains(path, machine.resolve(sync.destination)));
    if (!volume) {
      const params = { path: sync.destination, volumes: volumes.map(({ path }) => path).join(', ') };
      reports.push(error("{path} is on none of the agent's volumes ({volumes})", { params }));
      continue;
    }
    const need = needs.get(volume.device) ?? { volume, bytes: 0 };
    needs.set(volume.device, need);
    for await (const step of compare(sync, machine, signal)) if (step.verdict === 'copy') need.bytes += step.bytes;
  }
  for (const { volume, bytes } of needs.values()) {
    if (bytes <= volume.freeBytes) continue;
    const params = { needed: size(bytes), volume: volume.path, free: size(volume.freeBytes) };
    reports.push(error('This sync will not fit: it needs {needed} on {volume}, where {free} is free', { params }));
  }
  return reports;
}
