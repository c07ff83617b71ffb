import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { volumesRoute } from '../agent/protocol.js';
import { startAgent } from '../agent/service.js';
import { exitStatus } from './exit-status.js';

export interface AgentFlags {
  host: string;
  port: number;
  log?: string;
}

/** Serves until the signal aborts. Each call is a line of JSON. */
export async function agent(volumes: string[], { host, port, log }: AgentFlags, signal: AbortSignal): Promise<number> {
  // A log that cannot be written should stop the start, not the first call.
  if (log !== undefined) appendFileSync(log, '');
  const service = await startAgent({
    volumes,
    host,
    port,
    onCall(call) {
      console.log(JSON.stringify(call));
      if (log !== undefined) appendFileSync(log, `${JSON.stringify(call)}\n`);
    },
  });
  console.error(`The agent is at ${service.url} and answers GET ${volumesRoute}`);
  if (!signal.aborted) await once(signal, 'abort');
  await service.close();
  return exitStatus.ok;
}
