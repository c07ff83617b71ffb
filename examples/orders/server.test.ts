import { scryptSync } from 'node:crypto';
import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { sampleOrder } from './sample.js';
import { start } from './server.js';
import { isPassword } from './server/passwords.js';

let dataDir;
beforeEach(async () => {
  dataDir = await mkdtemp(path.join(tmpdir(), 'fieldwise-orders-'));
});
afterEach(() => rm(dataDir, { recursive: true }));

const post = ({ routes }, url, value) =>
  routes.request(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(value),
  });
const save = (server, order) => post(server, '/api/orders', order);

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

// The sample is never edited: a later format must go on reading it.
test("release 0.1's files are read and added to", async () => {
  await cp(new URL('./fixtures/stored-0.1', import.meta.url), dataDir, { recursive: true });
  const server = await start({ dataDir });
  const listed = await (await server.routes.request('/api/orders')).json();
  expect(listed).toEqual([{ number: 1001, surname: 'Jensen', total: 9.5 }]);
  expect((await (await save(server, sampleOrder)).json()).number).toBe(1002);

  const logIn = async (password) =>
    (await post(server, '/api/orders/accounts/log-in', { name: 'alex', password })).status;
  expect([await logIn('a sample password'), await logIn('another password')]).toEqual([200, 422]);
});

test('a password is checked at the cost that it was hashed with', async () => {
  const scrypt = { N: 16, r: 1, p: 1 };
  const key = scryptSync('a sample password', 'salt', 32, scrypt).toString('base64');
  expect(await isPassword('a sample password', { scrypt, salt: 'salt', key })).toBe(true);
});
