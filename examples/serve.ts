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

async function main(): Promise<void> {
  const starting = serveExamples({
    ports: portsToTry(process.env.PORT),
    dataDir: path.resolve(process.env.DATA_DIR || '.data'),
    watch: true,
  });

  // One Ctrl+C can arrive several times, as npm and tsx each pass it on.
  let stopping: Promise<void> | undefined;
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => {
      stopping ??= starting.then((examples) => examples.close()).then(() => process.exit(0), fail);
    });
  }

  const { url, failures } = await starting;
  for (const [name, reason] of failures) console.error(`The server of ${name} did not start: ${reason}`);
  console.log(`Fieldwise examples: ${url}/`);
}

await main().catch(fail);
