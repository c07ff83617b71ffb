import { once } from 'node:events';
import { realpath, stat, statfs } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener, type HttpBindings } from '@hono/node-server';
import { Hono } from 'hono';
import { isFolder } from '../machine/files.js';
import { reasonOf } from '../words.js';
import { version, volumesRoute, type Volume } from './protocol.js';

/** Enough to tell who still calls an old version. */
export interface Call {
  time: string;
  version: string | null;
  method: string;
  path: string;
  status: number;
  client: string | null;
  userAgent: string | null;
}

export interface AgentOptions {
  volumes: readonly string[];
  host: string;
  port: number;
  onCall(call: Call): void;
}

export interface Agent {
  url: string;
  close(): Promise<void>;
}

export async function startAgent(options: AgentOptions): Promise<Agent> {
  const folders = await Promise.all(options.volumes.map(existingFolder));
  const app = new Hono<{ Bindings: HttpBindings }>();
  app.use(async (c, next) => {
    await next();
    options.onCall({
      time: new Date().toISOString(),
      version: /^\/(v\d+)(\/|$)/.exec(c.req.path)?.[1] ?? null,
      method: c.req.method,
      path: c.req.path,
      status: c.res.status,
      client: c.env.incoming.socket.remoteAddress ?? null,
      userAgent: c.req.header('user-agent') ?? null,
    });
  });
  app.get(volumesRoute, async (c) => c.json({ volumes: await Promise.all(folders.map(measure)) }));
  app.notFound((c) => c.json({ error: `The only route is GET ${volumesRoute}`, versions: [version] }, 404));
  app.onError((thrown, c) => c.json({ error: thrown.message }, 500));

  const answer = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  const server = createServer((request, response) => void answer(request, response));
  await once(server.listen(options.port, options.host), 'listening').catch((thrown: unknown) => {
    throw new Error(`The agent could not start: ${reasonOf(thrown)}`);
  });
  const { address, family, port } = server.address() as AddressInfo;
  return {
    url: `http://${family === 'IPv6' ? `[${address}]` : address}:${port}`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}

async function existingFolder(folder: string): Promise<string> {
  if (!isFolder(folder)) throw new Error(`The volume ${folder} is not a folder`);
  return realpath(folder);
}

async function measure(path: string): Promise<Volume> {
  const [{ dev }, { bavail, blocks, bsize }] = await Promise.all([stat(path), statfs(path)]);
  // Some network file systems claim exabytes, more than JSON's numbers hold exactly.
  const bytes = (amount: number): number => Math.min(amount * bsize, Number.MAX_SAFE_INTEGER);
  return { path, device: String(dev), freeBytes: bytes(bavail), totalBytes: bytes(blocks) };
}
