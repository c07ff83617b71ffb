import path from 'node:path';
import { serveExamples } from './host/examples.js';

const defaultPort = 5180;

function portsToTry(setting: string | undefined): number[] {
  if (!setting) return [...Array.from({ length: 20 }, (_, step) => defaultPort + step), 0];
  if (/^\d+$/.test(setting) && Number(setting) <= 65535) return [Number(setting)];
  throw new Error(`PORT must be a whole number from 0 to 65535, not "${setting}".`);
}

function fail(error: unknown): never {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
}

/** A signal sent to npm alone ends the shell between npm and this process, and goes no further. */
function whenOrphaned(act: () => void): void {
  const parent = process.ppid;
  setInterval(() => {
    if (process.ppid !== parent) act();
  }, 250).unref();
}

async function main(): Promise<void> {
  const starting = serveExamples({
    ports: portsToTry(process.env.PORT),
    dataDir: path.resolve(process.env.DATA_DIR || '.data'),
    watch: true,
  });

  // One Ctrl+C can arrive several times, from the terminal and from npm.
  let stopping: Promise<void> | undefined;
  function stop(): void {
    stopping ??= starting.then((examples) => examples.close()).then(() => process.exit(0), fail);
  }
  process.on('SIGINT', stop).on('SIGTERM', stop);
  if (process.env.npm_lifecycle_event) whenOrphaned(stop);

  const { url, failures } = await starting;
  for (const [name, reason] of failures) console.error(`The server of ${name} did not start: ${reason}`);
  console.log(`Fieldwise examples: ${url}/`);
}

await main().catch(fail);
