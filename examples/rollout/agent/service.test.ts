import { once } from 'node:events';
import { statfsSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { agentOn } from '../fixtures/plans.js';
import { workspace } from '../fixtures/workspace.js';
import { askAgent } from './client.js';

async function standIn(listener: RequestListener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

test('it measures the volumes that it was started with', async () => {
  const { root } = workspace();
  const { blocks, bsize } = statfsSync(root);
  expect(await askAgent((await agentOn(root)).url)).toMatchObject([{ path: root, totalBytes: blocks * bsize }]);
});

test('every call is logged with its version, also one that it does not serve', async () => {
  const { url, calls } = await agentOn(workspace().root);
  await askAgent(url);
  const old = await fetch(`${url}/v0/volumes`, { headers: { 'user-agent': 'old script' } });
  expect(await old.json()).toMatchObject({ versions: ['v1'] });
  expect(calls).toMatchObject([
    { version: 'v1', status: 200, client: '127.0.0.1', userAgent: 'rollout' },
    { version: 'v0', status: 404, client: '127.0.0.1', userAgent: 'old script' },
  ]);
});

test('it does not start with a volume that is not there', async () => {
  await expect(agentOn(workspace().at('absent'))).rejects.toThrow('absent is not a folder');
});

test('the client gives up on silence', async () => {
  await expect(askAgent(await standIn(() => undefined), 0.1)).rejects.toThrow('did not answer within 0.1 seconds');
});

test.each(['<html>', '{}', '{"volumes":[{"path":"/","freeBytes":"lots"}]}'])('%s is no answer', async (body) => {
  const url = await standIn((_request, response) => response.end(body));
  await expect(askAgent(url)).rejects.toThrow('is not a Rollout agent');
});
