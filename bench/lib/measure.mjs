import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const OPEN_LIMIT = 30;
const RUN_LIMIT = 150;

/** Runs one workload in a process of its own. A peer that is too slow is stopped, and its result says so. */
export async function measure(workload, ...args) {
  const script = fileURLToPath(new URL(`../${workload}.mjs`, import.meta.url));
  const child = spawn(process.execPath, ['--max-old-space-size=8192', '--expose-gc', script, ...args.map(String)], {
    env: { ...process.env, NODE_ENV: 'production' },
  });
  let [out, err, stopped, openTimer] = ['', ''];
  const stopAfter = (seconds, why) =>
    setTimeout(() => {
      stopped = `${why} in ${seconds} s`;
      child.kill('SIGKILL');
    }, seconds * 1000);
  const runTimer = stopAfter(RUN_LIMIT, 'did not finish');
  child.stdout.on('data', (chunk) => (out += chunk));
  child.stderr.on('data', (chunk) => {
    err += chunk;
    if (err.includes('built\n')) clearTimeout(openTimer);
    else if (err.includes('building\n')) openTimer ??= stopAfter(OPEN_LIMIT, 'did not open');
  });
  await new Promise((resolve) => child.on('close', resolve));
  clearTimeout(runTimer);
  clearTimeout(openTimer);

  if (stopped)
    return [
      { workload, peer: args[0], size: args[1], ...JSON.parse(/^partial (.*)$/m.exec(err)?.[1] ?? '{}'), stopped },
    ];
  const results = out.trim()
    ? out
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line))
    : [];
  const wrong = results.find(({ verified }) => verified !== true);
  if (results.length === 0 || wrong)
    throw new Error(`${workload} ${args.join(' ')} failed its checks:\n${wrong?.verified ?? err}`);
  return results;
}
