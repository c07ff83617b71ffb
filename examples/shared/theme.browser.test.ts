import { expect, test } from 'vitest';
import { accessibilityFaults, fixtureSite } from '../../test/browser.js';

const site = fixtureSite(new URL('./fixtures/', import.meta.url));

test.each(['light', 'dark'])('every part of the %s theme has enough contrast', async (colorScheme) => {
  const page = await site.open('/', { colorScheme });
  expect(await page.locator('.app-header').evaluate((header) => getComputedStyle(header).position)).toBe('sticky');
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('a page fits the width of a small phone', async () => {
  const page = await site.open('/', { viewport: { width: 320, height: 640 } });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});
