import { expect, test } from 'vitest';
import { accessibilityFaults, fixtureSite } from '../../../test/browser.js';
import { entity, integer, library, text } from '../../index.js';
import { checkTable } from '../../tables/index.js';
import { htmlReport } from './html.js';

// Any page will do, as the report takes its place.
const site = fixtureSite(new URL('../../tables/fixtures/', import.meta.url));

test("the report needs no network, can be filtered, and shows a file's markup as text", async () => {
  const markup = '</script><img src=x>';
  const Line = entity('Line', { sku: text({ maxLength: 5 }), quantity: integer({ min: 1 }) });
  const result = await checkTable(`sku,quantity,<b>\n${markup},1,\n${'A,0,\n'.repeat(250)}`, library(), Line, {
    name: '<i>.csv',
  });
  const report = htmlReport();
  for (const problem of result.problems) report.problem(problem);

  const page = await site.open();
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.setContent(report.end(result, [{ file: '<i>.csv', notes: [] }]));
  const status = () => page.getByRole('status').textContent();
  expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe('<i>.csv');
  expect(await status()).toBe('Showing 200 of 252');
  await page.getByRole('button', { name: 'Show more' }).click();
  expect(await status()).toBe('Showing 252 of 252');

  await page.getByRole('button', { name: 'Line.sku.maxLength' }).click();
  expect(await page.locator('td code').allTextContents()).toEqual([markup]);
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole('button', { name: 'Clear filters' }).click();
  await page.getByLabel('Severity').selectOption('warning');
  expect(await status()).toBe('Showing 1 of 1');
  await page.getByLabel('Search').fill('at least');
  expect(await status()).toBe('No problem matches these filters.');
  expect(requests).toEqual([]);
});
