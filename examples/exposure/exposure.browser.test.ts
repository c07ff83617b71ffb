import { readFile } from 'node:fs/promises';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { accessibilityFaults, examplesSite } from '../../test/browser.js';

const site = examplesSite(['exposure']);

const verdict = (page: Page) => expect.poll(() => page.getByLabel('Problems in the file').textContent());
const problems = (page: Page) =>
  expect.poll(() => page.getByLabel('This location').getByRole('button').allTextContents());
const field = (page: Page, name: string) => page.getByRole('textbox', { name: new RegExp(`^${name}\\b`) });
const openLocations = (page: Page, text: string) =>
  page
    .getByLabel('Open locations')
    .setInputFiles({ name: 'mine.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });

const header = 'PortNumber,AccNumber,LocNumber,CountryCode,LocPerilsCovered,LocCurrency';

test('a deductible that lacks its type is flagged until the type is given', async () => {
  const page = await site.open('/exposure/');
  await verdict(page).toBe('3 problems');
  await page.getByRole('button', { name: 'Net loft' }).click();
  await problems(page).toEqual(['LocDedType1Building: Fill this in, because LocDed1Building has a value']);
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole('button', { name: 'LocDedType1Building: Fill' }).click();
  await page.keyboard.type('0');
  await problems(page).toEqual([]);
  await verdict(page).toBe('2 problems');
});

test("a panel's rules sleep while it is off, and its text is still there afterwards", async () => {
  const page = await site.open('/exposure/');
  await page.getByRole('button', { name: 'Market shop' }).click();
  await page.getByRole('checkbox', { name: 'Building' }).uncheck();
  await verdict(page).toBe('2 problems on these panels');
  await page.getByRole('checkbox', { name: 'Building' }).check();
  await verdict(page).toBe('3 problems');
  expect(await field(page, 'YearBuilt').inputValue()).toBe('about 1900');
});

test('a problem in a column that the file lacked is kept when another location is opened', async () => {
  const page = await site.open('/exposure/');
  await openLocations(page, `${header}\nP,A,1,DK,WW1,DKK\nP,A,2,DK,WW1,DKK\n`);
  await verdict(page).toBe('No problems');
  await field(page, 'LocDed1Building').fill('500');
  await verdict(page).toBe('2 problems');
  await page.getByRole('button', { name: 'Line 3' }).click();
  await problems(page).toEqual([]);
  await verdict(page).toBe('2 problems');
});

test('the download keeps edits, unknown columns and unreadable text, and holds no formula', async () => {
  const page = await site.open('/exposure/');
  await openLocations(page, `${header},YearBuilt,Latitude,Broker\nP,A,1,DK,WW1,DKK,old,-1.5,=1+1\n`);
  await verdict(page).toBe('1 problem');
  await field(page, 'City').fill('Ribe, Jutland');
  await page.getByRole('checkbox', { name: 'Building' }).uncheck();
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download CSV').click()]);
  const [names = '', row] = (await readFile(await download.path(), 'utf8')).split('\r\n');
  expect(names).toBe(`\uFEFF${header.replace('Code,', 'Code,Latitude,YearBuilt,')},City,Broker`);
  expect(row).toBe(`P,A,1,DK,-1.5,old,WW1,DKK,"Ribe, Jutland","'=1+1"`);
});

test('a broken file is refused with its line, and an ambiguous one asks how to read it', async () => {
  const page = await site.open('/exposure/');
  await openLocations(page, `${header}\nP,A\n`);
  await expect.poll(() => page.getByRole('alert').textContent()).toContain('mine.csv, line 2: This row has 2 cells');
  await verdict(page).toBe('3 problems');
  await openLocations(page, `${header},LocExpiryDate\nP,A,1,DK,WW1,DKK,03/04/2027\n`);
  await page.getByRole('button', { name: '12/31/2030' }).click();
  await expect.poll(() => page.getByLabel('LocExpiryDate').inputValue()).toMatch(/^0?3\/0?4\/2027$/);
});
