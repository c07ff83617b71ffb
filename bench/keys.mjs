// node keys.mjs PEER      Real key presses in Chromium, on pages/PEER.jsx in a production build of React.
import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { launchChromium } from '../scripts/chromium.js';
import { finish, median, sig } from './lib/util.mjs';

const peer = process.argv[2];
const here = fileURLToPath(new URL('.', import.meta.url));
const [bundle] = buildSync({
  absWorkingDir: here,
  entryPoints: [`pages/${peer}.jsx`],
  bundle: true,
  minify: true,
  write: false,
  jsx: 'automatic',
  // One React for all, though Fieldwise is outside this package.
  alias: { react: 'react' },
  define: { 'process.env.NODE_ENV': '"production"' },
}).outputFiles;

const browser = await launchChromium();
const page = await browser.newPage();
await page.setContent('<main></main>');
await page.addScriptTag({ content: bundle.text });
const devtools = await page.context().newCDPSession(page);
await devtools.send('Performance.enable');

async function totals() {
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(resolve)));
  const { metrics } = await devtools.send('Performance.getMetrics');
  return [
    await page.evaluate(() => globalThis.renders),
    metrics.find(({ name }) => name === 'ScriptDuration').value * 1000,
  ];
}

async function expectErrors(own, neighbour) {
  const isShown = (expected) => {
    const textOf = (name) => document.getElementById(`${name}-error`).textContent;
    return String([textOf('f500'), textOf('f501'), document.querySelector('button').disabled]) === expected;
  };
  await page.waitForFunction(isShown, String([own, neighbour, Boolean(own || neighbour)]));
}

// One round empties the field, types the value of its neighbour, and mends that: two errors come and go in ten keys.
const round = [
  [['Backspace', 'Backspace', 'Backspace', 'Backspace'], 'required', ''],
  [['v', '5', '0', '1'], '', 'must differ'],
  [['Backspace', '0'], '', ''],
];
await page.locator('input[name="f500"]').press('End', { timeout: 60_000 });
for (const [keys, own, neighbour] of round) {
  for (const key of keys) await page.keyboard.press(key);
  await expectErrors(own, neighbour);
}

const presses = round.flatMap(([keys]) => keys);
const samples = [];
for (let turn = 0; turn < 15; turn++) {
  const before = await totals();
  for (const key of presses) await page.keyboard.press(key);
  samples.push((await totals()).map((total, index) => (total - before[index]) / presses.length));
}
await expectErrors('', '');
assert.equal(await page.locator('input').count(), 1000);
const version = browser.version();
await browser.close();
const [renders, scriptMs] = [0, 1].map((index) => sig(median(samples.map((sample) => sample[index]))));
finish({ workload: 'keys', peer, renders, scriptMs, version, verified: true });
