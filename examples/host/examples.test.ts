import { existsSync } from 'node:fs';
import { request } from 'node:http';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { projectRoot, removeFolder, scratchFolder } from '../../test/scratch.js';
import { serveExamples } from './examples.js';

const root = fileURLToPath(new URL('./fixtures', import.meta.url));
let examples;

beforeAll(async () => {
  examples = await serveExamples({ root });
});
afterAll(() => examples.close());

// fetch would not send a Host header of our choice.
const statusOf = (target, options) =>
  new Promise((resolve, reject) => {
    request(examples.url + target, options, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end();
  });

test('the front page lists each example by its title and description, as text', async () => {
  const html = await (await fetch(examples.url)).text();
  expect(html).toContain('<a href="/notes/">Notes &amp; lists</a>');
  expect(html).toContain("It's for &lt;b>notes&lt;/b>, at $& each.");
});

test('a server that fails to start is reported, and the others run', async () => {
  expect([...examples.failures]).toEqual([['broken', 'No <database>']]);
  expect(await (await fetch(examples.url)).text()).toContain('did not start: No &#60;database&#62;');
  expect(await (await fetch(`${examples.url}/api/notes`, { method: 'POST', body: 'Hello' })).text()).toBe('Hello');
});

test('a server finds files by glob', async () => {
  expect(await (await fetch(`${examples.url}/api/notes/rules`)).json()).toEqual(['./rules/first.ts']);
});

test('an address without its closing slash leads to the page', async () => {
  expect((await fetch(`${examples.url}/notes?id=1`)).url).toBe(`${examples.url}/notes/?id=1`);
});

test.each(['/nowhere/', '/api/nowhere'])('%s is not found', async (target) => {
  expect(await statusOf(target, {})).toBe(404);
});

test("the project's other files are not served", async () => {
  expect(await statusOf(`/@fs/${path.join(projectRoot, 'LICENSE')}`, {})).toBe(403);
});

test.each(['/', '/api/notes/rules'])('%s is refused under a foreign host name', async (target) => {
  expect(await statusOf(target, { headers: { host: 'localhost.example.com' } })).toBe(403);
  expect(await statusOf(target, { headers: { host: 'localhost:1234' } })).toBe(200);
});

test("only the server's own pages may write", async () => {
  const post = (headers) => statusOf('/api/notes', { method: 'POST', headers });
  expect(await post({ origin: examples.url, 'sec-fetch-site': 'same-origin' })).toBe(201);
  expect(await post({ origin: 'https://example.com' })).toBe(403);
  expect(await post({ origin: 'null' })).toBe(403);
  expect(await post({ 'sec-fetch-site': 'same-site' })).toBe(403);
});

test('a busy port is passed over, or named if it was the only choice', async () => {
  const busy = Number(new URL(examples.url).port);
  await expect(serveExamples({ root, only: [], ports: [busy] })).rejects.toThrow(`Port ${busy} is in use`);
  const second = await serveExamples({ root, only: [], ports: [busy, 0] });
  onTestFinished(second.close);
  expect(second.url).not.toBe(examples.url);
});

test('closing stops the servers, keeps a given data folder and removes a temporary one', async () => {
  const dataDir = await scratchFolder('data');
  onTestFinished(() => removeFolder(dataDir));
  await (await serveExamples({ root, only: ['notes'], dataDir })).close();
  expect(existsSync(path.join(dataDir, 'notes/closed'))).toBe(true);

  const temporary = await serveExamples({ root, only: ['notes'] });
  expect(existsSync(temporary.dataDir)).toBe(true);
  await temporary.close();
  expect(existsSync(temporary.dataDir)).toBe(false);
});

test('asking for an unknown example names the known ones', async () => {
  await expect(serveExamples({ root, only: ['note'] })).rejects.toThrow('There are: broken, notes.');
});
