import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { rollout } from './fixtures/command.js';
import { stillRunning, stubbornIds, stubbornTask } from './fixtures/processes.js';
import { workspace, type Workspace } from './fixtures/workspace.js';
import type { RunResult } from './runner/results.js';

const footprints = { 'a.csv': 'A', 'storms/b.csv': 'B' };
const site = () => workspace({ 'build/a.csv': 'A', 'build/storms/b.csv': 'B' });

const planWith = (top: string, task = '') => `targets: [web1, web2, web3]
${top}
tasks:
  - type: sync
    description: Storm footprints
    source: build
    destination: servers/<SERVER>/footprints
    perTarget: true
    ${task}
  - type: sync
    description: Archive
    source: build
    destination: archive
`;

async function run(folder: Workspace, plan: string) {
  folder.write('plan.yaml', plan);
  const ended = await rollout('run', folder.at('plan.yaml')).ended;
  const result = JSON.parse(
    readFileSync(`${/^Logs: (.+)$/m.exec(ended.output)?.[1] ?? ''}/result.json`, 'utf8'),
  ) as RunResult;
  const targets = result.tasks[0]?.targets ?? [];
  return { ...ended, result, targets, statuses: targets.map(({ status }) => status) };
}

async function agentFor(folder: Workspace) {
  const agent = rollout('agent', folder.root, '--port', '0', '--log', folder.at('calls.jsonl'));
  return `agent: ${await agent.prints(/http:\/\/127\.0\.0\.1:\d+/)}`;
}

describe('deploying to three targets through a real agent', () => {
  test('the first run copies everything and the second nothing', async () => {
    const folder = site();
    const plan = planWith(await agentFor(folder));

    const first = await run(folder, plan);
    expect(first.status).toBe(0);
    expect(first.statuses).toEqual(['succeeded', 'succeeded', 'succeeded']);
    for (const { target, logFile, startedAt, endedAt } of first.targets) {
      expect(folder.tree(`servers/${target}/footprints`)).toEqual(footprints);
      expect(readFileSync(logFile ?? '', 'utf8')).toContain('copy storms/b.csv');
      expect(Date.parse(String(endedAt))).toBeGreaterThanOrEqual(Date.parse(String(startedAt)));
    }
    expect(folder.read('calls.jsonl')).toContain('"version":"v1","method":"GET","path":"/v1/volumes","status":200');

    const deployed = () => statSync(folder.at('servers/web2/footprints/a.csv')).ctimeMs;
    const before = deployed();
    const second = await run(folder, plan);
    expect(second.status).toBe(0);
    expect(second.targets.map(({ message }) => message)).toEqual(Array(3).fill('Copied 0 files; 2 up to date'));
    expect(deployed()).toBe(before);
  });

  test("one target's failure is its own, with failOnFirstError on and off", async () => {
    const folder = site();
    folder.write('servers/web2/footprints/a.csv/in-the-way', '');
    const agent = await agentFor(folder);

    const on = await run(folder, planWith(agent, 'failOnFirstError: true'));
    expect(on.status).toBe(1);
    expect(on.statuses).toEqual(['succeeded', 'failed', 'succeeded']);
    expect(on.output).toContain('FAILED  web2: a.csv is a file in the source but a folder in the destination');
    expect(on.result.tasks.map(({ status }) => status)).toEqual(['failed', 'skipped']);
    expect(folder.tree('servers/web2/footprints')).toEqual({ 'a.csv/in-the-way': '' });
    expect(folder.tree('servers/web3/footprints')).toEqual(footprints);
    expect(existsSync(folder.at('archive'))).toBe(false);

    rmSync(folder.at('servers/web3'), { recursive: true });
    const off = await run(folder, planWith(`${agent}\nparallel: 1`, 'failOnFirstError: false'));
    expect(off.status).toBe(1);
    expect(off.statuses).toEqual(['succeeded', 'failed', 'succeeded']);
    expect(off.result.tasks.map(({ status }) => status)).toEqual(['failed', 'succeeded']);
    expect(off.result.tasks[0]?.message).toBe('2 of 3 targets succeeded; web2 failed');
    expect(folder.tree('servers/web2/footprints')).toEqual({ 'a.csv/in-the-way': '', 'storms/b.csv': 'B' });
    expect(folder.tree('servers/web3/footprints')).toEqual(footprints);
    expect(folder.tree('archive')).toEqual(footprints);
  });
});

test('the sample plan runs as it is, and a dry run of it writes nothing', async () => {
  const folder = workspace();
  cpSync(new URL('sample', import.meta.url), folder.root, {
    recursive: true,
    filter: (file) => !/[\\/](servers|\.rollout)$/.test(file),
  });
  const before = readdirSync(folder.root);

  const dry = await rollout('run', folder.at('plan.yaml'), '--dry-run').ended;
  expect(dry.status).toBe(0);
  expect(dry.output).toContain('would   web3: copy 2025/winter.csv');
  expect(readdirSync(folder.root)).toEqual(before);

  expect((await rollout('run', folder.at('plan.yaml')).ended).status).toBe(0);
  expect(Object.keys(folder.tree('servers/web3/footprints')).sort()).toEqual([
    '2025/winter.csv',
    'baseline.csv',
    'index.json',
  ]);
});

test.each(['check', 'run'])('%s names the line of a problem in the last task, and nothing runs', async (command) => {
  const folder = site();
  folder.write('plan.yaml', planWith('').replace('destination: archive', 'destination: build/archive'));
  const { status, output } = await rollout(command, folder.at('plan.yaml')).ended;
  expect(status).toBe(2);
  expect(output).toContain('plan.yaml:13:5: error: The destination is inside its source');
  expect(readdirSync(folder.root).sort()).toEqual(['build', 'plan.yaml']);
});

test('a running plan refuses a second run, and Ctrl-C ends it with all its processes', async () => {
  const folder = workspace({ 'plan.json': JSON.stringify({ tasks: [stubbornTask, stubbornTask] }) });
  const first = rollout('run', folder.at('plan.json'));
  const ids = await stubbornIds(folder);

  const second = await rollout('run', folder.at('plan.json')).ended;
  expect(second.status).toBe(3);
  expect(second.output).toContain(`already being run, by process ${String(first.child.pid)}`);
  expect(stillRunning(ids)).toEqual(ids);

  first.child.kill('SIGINT');
  const { status, output } = await first.ended;
  expect(status).toBe(130);
  expect(output).toContain('Not started: the run was interrupted');
  expect(stillRunning(ids)).toEqual([]);
  expect(folder.tree('.rollout/plan.json/lock')).toEqual({});
});

test('a schedule reads the plan again for each run, and outlives a broken one', async () => {
  const folder = site();
  folder.write('plan.yaml', planWith(''));
  const schedule = rollout('schedule', folder.at('plan.yaml'), '--cron', '* * * * * *');
  await schedule.prints(/Done: 2 of 2 tasks/);
  folder.write('plan.yaml', 'tasks: [');
  await schedule.prints(/Nothing was run/);
  folder.write('plan.yaml', planWith('').replace('Archive', 'Mended'));
  await schedule.prints(/Mended[^]*Done/);
  schedule.child.kill('SIGINT');
  expect((await schedule.ended).status).toBe(130);
});
