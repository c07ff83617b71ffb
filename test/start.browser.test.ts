import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../scripts/chromium.js';
import { accessibilityFaults } from './browser.js';
import { projectRoot, removeFolder, run, scratchFolder, userEnvironment } from './scratch.js';

const serve = ['--import', 'tsx', 'examples/serve.ts'];

test('the examples start, are listed on an accessible front page, and stop on Ctrl+C', async () => {
  const dataDir = await scratchFolder('data');
  const env = { ...userEnvironment, PORT: '0', DATA_DIR: dataDir };
  const server = spawn(process.execPath, serve, { cwd: projectRoot, env });
  const exited = once(server, 'exit');
  onTestFinished(async () => {
    server.kill();
    await exited;
    await removeFolder(dataDir);
  });
  let printed = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (printed += text));
  await expect.poll(() => printed, { timeout: 180_000 }).toContain('Fieldwise examples: http://127.0.0.1:');
  expect(printed).not.toContain('did not start');

  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(/Fieldwise examples: (\S+)/.exec(printed)[1], { timeout: 90_000 });

  const examples = path.join(projectRoot, 'examples');
  const pages = readdirSync(examples).filter((name) => existsSync(path.join(examples, name, 'index.html')));
  const links = await page.locator('.example a').evaluateAll((all) => all.map((link) => link.getAttribute('href')));
  expect(links).toEqual(pages.sort().map((name) => `/${name}/`));
  expect(await page.locator('.example .muted').allTextContents()).not.toContain('');
  expect(await accessibilityFaults(page)).toEqual([]);

  server.kill('SIGINT');
  expect(await exited).toEqual([0, null]);
}, 360_000);

test('a PORT that is not a number is refused', async () => {
  const outcome = await run(projectRoot, process.execPath, serve, { PORT: 'eighty' });
  expect(outcome).toMatchObject({ status: 1, stderr: expect.stringContaining('PORT must be a whole number') });
});
