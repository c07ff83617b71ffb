import { expect, test } from 'vitest';
import { accessibilityFaults, fixtureSite } from './browser.js';

const site = fixtureSite(new URL('./fixtures/frameworks/', import.meta.url));

test('React, Vue and Svelte components run on a page that loads once', async () => {
  const page = await site.open();
  await expect.poll(() => page.locator('p').allTextContents()).toEqual(['React', 'Vue', 'Svelte']);
  expect(await page.evaluate(() => performance.getEntriesByType('navigation')[0].type)).toBe('navigate');
});

test('axe names what is wrong with a page', async () => {
  const page = await site.open();
  await page.evaluate(() => document.body.append(document.createElement('input')));
  expect(await accessibilityFaults(page)).toContainEqual(expect.stringMatching(/^label at input/));
});

test.fails('an uncaught error in the page fails the test', async () => {
  await site.open('/throws.html');
});
