import { expect, test } from 'vitest';
import { fixtureSite } from '../../test/browser.js';
import { workbook } from './fixtures/workbook.js';

const site = fixtureSite(new URL('./fixtures/', import.meta.url));

test('a page checks the file that a person picks', async () => {
  const page = await site.open();
  const pick = (name: string, bytes: Uint8Array) =>
    page.getByLabel('File').setInputFiles({ name, mimeType: '', buffer: Buffer.from(bytes) });
  await pick('a.csv', Buffer.from('sku;quantity\r\nA;\x805\r\n', 'latin1'));
  await expect.poll(() => page.locator('output').textContent()).toBe('a.csv:2 €5');
  await pick(
    'b.xlsx',
    await workbook({
      Lines: [
        ['sku', 'quantity'],
        ['A', 1],
        ['B', 0],
      ],
    }),
  );
  await expect.poll(() => page.locator('output').textContent()).toBe('b.xlsx:3 0');
});
