import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { sampleOrder } from './sample.js';
import { start } from './server.js';

let dataDir;
beforeEach(async () => {
  dataDir = await mkdtemp(path.join(tmpdir(), 'fieldwise-orders-'));
});
afterEach(() => rm(dataDir, { recursive: true }));

const save = ({ routes }, order) =>
  routes.request('/api/orders', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(order),
  });

test('the total is computed again, whatever the client says', async () => {
  const response = await save(await start({ dataDir }), { ...sampleOrder, paymentType: 'creditCard', total: 100 });
  expect((await response.json()).detail).toBe('Card orders must be over 10');
});

test('orders that arrive together get their own numbers, and outlive the server', async () => {
  const server = await start({ dataDir });
  await Promise.all([save(server, sampleOrder), save(server, sampleOrder)]);
  await server.close();
  const saved = await (await (await start({ dataDir })).routes.request('/api/orders')).json();
  expect(saved.map(({ number }) => number)).toEqual([1002, 1001]);
});

test('a damaged file is named, and left as it is', async () => {
  const file = path.join(dataDir, 'orders.json');
  await writeFile(file, '[{');
  await expect(start({ dataDir })).rejects.toThrow('orders.json cannot be read');
  expect(await readFile(file, 'utf8')).toBe('[{');
});
