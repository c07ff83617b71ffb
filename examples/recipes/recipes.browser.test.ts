import { readFile } from 'node:fs/promises';
import type { Page } from 'playwright-core';
import { beforeEach, expect, test } from 'vitest';
import { accessibilityFaults, examplesSite } from '../../test/browser.js';

const site = examplesSite(['recipes']);
const plant = await readFile(new URL('./sample/plant.xsd', import.meta.url), 'utf8');
let sample: string | undefined;

beforeEach(async () => {
  const url = `${site.url}/api/recipes/backup`;
  sample ??= await (await fetch(url)).text();
  await fetch(url, { method: 'PUT', body: sample });
});

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const branch = (page: Page, name: string) => page.getByRole('navigation').getByRole('button', { name });
const marked = (page: Page) => page.locator('.tree button:has(.badge) .title').allTextContents();
const messages = (page: Page) => page.locator('.card .fw-message').allTextContents();
const status = (page: Page) => page.getByRole('status').first().textContent();
const focused = (page: Page) =>
  page.evaluate(() => (document.activeElement as HTMLInputElement).labels?.[0]?.textContent);

async function pick(page: Page, label: string, name: string, buffer: Buffer) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, label).click()]);
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer });
}

async function openAt(name: string) {
  const page = await site.open('/recipes/');
  page.on('dialog', (dialog) => void dialog.accept());
  await branch(page, name).click();
  return page;
}

test('a problem marks its branch and those above it, and Save leads back to it', async () => {
  const page = await openAt('Warm up');
  await page.getByLabel('Target temperature').fill('95');
  await expect.poll(() => messages(page)).toEqual(['Hot water heats to at most 90 °C']);
  await branch(page, 'Bottle').click();
  expect(await marked(page)).toEqual(['Lemon syrup', 'Make the syrup', 'Warm up']);

  await button(page, 'Save recipe').click();
  await page.getByRole('link', { name: 'Hot water heats' }).click();
  await expect.poll(() => focused(page)).toBe('Target temperature (°C)');
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByLabel('Heating medium').selectOption('Steam');
  await expect.poll(() => marked(page)).toEqual([]);
  await button(page, 'Save recipe').click();
  await page.getByText('No unsaved changes').waitFor();
  await page.reload();
  await branch(page, 'Warm up').click();
  expect(await page.getByLabel('Target temperature').inputValue()).toBe('95');
});

test('the values on offer depend on another parameter', async () => {
  const page = await openAt('Add water');
  const feeds = () => page.getByLabel('Feed').locator('option').allTextContents();
  await page.getByLabel('Feed').selectOption('');
  await expect.poll(feeds).toEqual(['', 'Pump', 'By hand']);
  await page.getByLabel('Material').selectOption('Sugar');
  await expect.poll(feeds).toEqual(['', 'Hopper', 'By hand']);
});

test('a new schema changes labels, fields and limits, and keeps what was typed', async () => {
  const page = await openAt('Warm up');
  await page.getByLabel('Target temperature').fill('88');
  const next = plant
    .replace('UTF-8', 'ISO-8859-1')
    .replace('value="140"', 'value="70"')
    .replace('Heating medium', 'Wärmeträger')
    .replace('name="ramp"', 'name="rise"');
  await button(page, 'Schema: plant.xsd').click();
  await pick(page, 'Open an XSD', 'pilot.xsd', Buffer.from(next, 'latin1'));
  await page.getByRole('textbox', { name: 'pilot.xsd' }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Use this schema').click();

  await expect.poll(() => messages(page)).toContain('Target temperature (°C) must be at most 70');
  expect(await page.getByLabel('Target temperature').inputValue()).toBe('88');
  expect(await page.getByLabel('Wärmeträger').inputValue()).toBe('Hot water');
  expect(await page.getByLabel('Open recipe').textContent()).toBe('Lemon syrup (breaks the schema)');

  await page.getByLabel('Target temperature').fill('65');
  await button(page, 'Remove ramp').click();
  await expect.poll(() => marked(page)).toEqual([]);
});

test('a schema that cannot be read is refused, and its text stays to be mended', async () => {
  const page = await openAt('Warm up');
  await button(page, 'Schema: plant.xsd').click();
  const text = plant.replace('type="Medium"', 'type="Mediun"');
  await page.getByRole('textbox', { name: 'plant.xsd' }).fill(text);
  await button(page, 'Use this schema').click();
  await expect.poll(() => page.getByRole('dialog').getByRole('alert').textContent()).toContain('Mediun');
  expect(await page.getByRole('textbox', { name: 'plant.xsd' }).inputValue()).toBe(text);
});

test('Escape asks before it discards changes to the schema', async () => {
  const page = await openAt('Warm up');
  await button(page, 'Schema: plant.xsd').click();
  const box = page.getByRole('textbox', { name: 'plant.xsd' });
  await box.click();
  await box.fill('half written');
  page.removeAllListeners('dialog');
  const asked = page.waitForEvent('dialog').then((question) => question.dismiss());
  await page.keyboard.press('Escape');
  await asked;
  expect(await box.inputValue()).toBe('half written');
});

test('a parameter left over from another type says to remove it', async () => {
  const page = await openAt('Warm up');
  await page.getByRole('combobox', { name: 'Type' }).selectOption('Mix');
  await expect.poll(() => messages(page)).toContainEqual(expect.stringContaining('Remove it'));
});

test('a recipe is built from nothing, and a removal can be undone', async () => {
  const page = await openAt('Lemon syrup');
  await button(page, 'New recipe').click();
  await page.getByLabel('Name').fill('<b>Rinse</b>');
  await button(page, 'Add operation').click();
  await page.getByLabel('Type').selectOption('Filling');
  await page.getByLabel('Container').selectOption('Drum');
  for (const name of ['Wait', 'Rest']) {
    await branch(page, 'New operation').click();
    await button(page, 'Add phase').click();
    await page.getByRole('heading', { name: 'New phase' }).waitFor();
    await page.getByLabel('Name').fill(name);
    await page.getByLabel('Type').selectOption('Hold');
    await page.getByLabel('Duration').fill('5');
  }
  await button(page, 'Move up').click();
  await button(page, 'Remove').click();
  await button(page, 'Undo').click();
  await button(page, 'Save recipe').click();
  await expect.poll(() => status(page)).toContain('Saved.');

  await page.reload();
  await page.getByLabel('Open recipe').selectOption({ label: '<b>Rinse</b>' });
  await expect
    .poll(() => page.locator('.tree .title').allTextContents())
    .toEqual(['<b>Rinse</b>', 'New operation', 'Rest', 'Wait']);
});

test('a faulty backup changes nothing, not even unsaved edits, and a sound one is restored', async () => {
  const page = await openAt('Lemon syrup');
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Export backup').click()]);
  const backup = await readFile(await download.path(), 'utf8');
  await page.getByLabel('Name').fill('Lime syrup');

  await pick(page, 'Import backup', 'old.json', Buffer.from(backup.replace('"85"', '"95"')));
  await expect.poll(() => status(page)).toContain('operation 1, phase 2: Hot water heats to at most 90 °C');
  expect(await page.getByLabel('Name').inputValue()).toBe('Lime syrup');

  await pick(page, 'Import backup', 'old.json', Buffer.from(backup.replace('Lemon syrup', 'Restored')));
  await expect.poll(() => page.getByLabel('Name').inputValue()).toBe('Restored');
});

test('of two windows on one recipe, the second keeps its work as a copy', async () => {
  const [first, second] = [await openAt('Lemon syrup'), await openAt('Lemon syrup')];
  await first.getByLabel('Name').fill('First');
  await button(first, 'Save recipe').click();
  await expect.poll(() => status(first)).toContain('Saved.');
  await second.getByLabel('Name').fill('Second');
  await button(second, 'Save recipe').click();
  await button(second, 'Save mine as a copy').click();
  await expect
    .poll(() => second.getByLabel('Open recipe').locator('option').allTextContents())
    .toEqual(['First', 'Second']);
});
