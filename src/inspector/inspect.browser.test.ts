import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { accessibilityFaults, fixtureSite } from '../../test/browser.js';

const site = fixtureSite(new URL('./fixtures/', import.meta.url));

const listed = (page: Page, name: string) =>
  page
    .getByRole('list', { name, exact: true })
    .getByRole('listitem')
    .allTextContents()
    .then((texts) => texts.map((text) => text.replace(/\s+/g, ' ').trim()));
const showView = (page: Page, name: string) => page.getByRole('tab', { name }).click();

test('a rule says what it waits for, wakes when that arrives, and is marked when it fails', async () => {
  const page = await site.open('/');
  await expect.poll(() => listed(page, 'Asleep')).toEqual(['cardMinimum Waits for total']);
  expect(await listed(page, 'Built-in constraints')).toEqual([]);
  await page.getByRole('button', { name: 'Built-in constraints 2 1 failing' }).click();
  expect(await listed(page, 'Built-in constraints')).toEqual([
    'Order.name.required failing name Name is required',
    'Line.quantity.min Waits for lines.quantity',
  ]);

  await page.evaluate('void form.include("total")');
  await expect
    .poll(() => listed(page, 'Awake'))
    .toContain('cardMinimum failing payment, total Card orders must be over 10');
  await page.getByLabel('Payment').fill('<img src=x>');
  await expect.poll(() => listed(page, 'Awake')).toContain('knownPayment failing payment We do not take <img src=x>');
  await page.evaluate('form.field("total").input("ten")');
  await expect
    .poll(() => listed(page, 'Awake'))
    .toContain('cardMinimum held payment, total Held back: total holds unreadable text');

  await page.evaluate('void (window.removeWrapping = addWrapping())');
  await expect.poll(() => listed(page, 'Asleep')).toEqual(['fewBoxes Waits for wrapping.boxes']);
  await page.evaluate('removeWrapping()');
  await expect.poll(() => listed(page, 'Asleep')).toEqual([]);
});

test('the other views show who includes a field, the graph, and what an edit ran', async () => {
  const page = await site.open('/', { colorScheme: 'dark' });
  await showView(page, 'Fields');
  expect(await listed(page, 'Present')).toEqual([
    'payment Included by <input name="payment">',
    'name failing Included by <input name="name"> Name is required',
    'shipping.country Included by include() of all of shipping',
    'shipping.postcode Included by include() of all of shipping',
    'lines Included by the fields in it',
    'lines.sku 3 rows Included by include() of the column lines.sku',
  ]);

  await showView(page, 'Graph');
  await page.getByRole('button', { name: 'payment, present, tied to knownPayment, cardMinimum' }).click();
  expect(await page.locator('svg path.lit').count()).toBe(2);
  await page.getByRole('searchbox').fill('shipping');
  await expect
    .poll(() => page.locator('.nodes button').allTextContents())
    .toEqual(['shipping.country', 'shipping.postcode', 'postcodeFits']);
  await page.getByRole('searchbox').clear();

  await showView(page, 'Last edit');
  const ran = () => page.locator('li .name').allTextContents();
  await page.getByLabel('Name').fill('Ng');
  await expect.poll(ran).toEqual(['Order.name constraints', 'nameIsFree']);
  await page.evaluate('form.field("lines.2.sku").set("A")');
  await expect.poll(ran).toEqual(['oneLineEach']);
  expect(await page.locator('.footer').textContent()).toMatch(/^Edited lines\.2\.sku 2 runs, .* ms$/);
});

test('the last edit marks a rule or a constraint that fails, until it passes', async () => {
  const page = await site.open('/');
  await showView(page, 'Last edit');
  const failing = () => page.locator('li.failing:has(.badge.failing) .name').allTextContents();
  await page.getByLabel('Payment').fill('gold');
  await expect.poll(failing).toEqual(['knownPayment']);
  await page.getByLabel('Payment').fill('card');
  await expect.poll(() => page.locator('li.awake .name').allTextContents()).toContain('knownPayment');
  await page.getByLabel('Name').fill('Ng');
  await page.getByLabel('Name').fill('');
  await expect.poll(failing).toEqual(['Order.name constraints']);
});

test.each(['light', 'dark'] as const)(
  'the floating panel is worked by keyboard and passes axe: %s',
  async (colorScheme) => {
    const page = await site.open('/?floating', { colorScheme });
    await page.getByLabel('Payment').fill('gold');
    await page.getByRole('tab', { name: 'Rules' }).focus();
    for (const next of ['Fields', 'Graph', 'Last edit', 'Rules']) {
      await page.keyboard.press('ArrowRight');
      await page.getByRole('tabpanel', { name: next }).waitFor();
      expect(await accessibilityFaults(page)).toEqual([]);
    }
    await page.keyboard.press('Escape');
    expect(await page.getByRole('tabpanel').count()).toBe(0);
    await page.evaluate('void form.include("total")');
    await page.keyboard.press('Enter');
    expect(await listed(page, 'Asleep')).toEqual([]);
    expect(await listed(page, 'Awake')).toHaveLength(5);
  },
);

test('looking at a recursive schema opens none of it, and a released panel leaves nothing behind', async () => {
  const page = await site.open('/schema.html');
  await page.waitForFunction('!!window.form');
  const before = await page.evaluate('footprint(form)');
  await page.evaluate('void (window.release = inspect(form))');
  await showView(page, 'Fields');
  expect((await listed(page, 'Present')).join()).toMatch(/boss\.name failing .* at most 3 characters/);
  for (const view of ['Graph', 'Last edit', 'Rules']) await showView(page, view);
  await page.evaluate('release(); release()');
  expect(await page.evaluate('footprint(form)')).toEqual(before);
});

test('a large form gives bounded lists, a filter, and one redraw for many edits', async () => {
  const page = await site.open('/');
  await page.evaluate(`release(); import('/large.ts').then(({ largeForm }) => {
    inspect((window.form = largeForm()), document.getElementById('side'));
  })`);
  await expect.poll(() => listed(page, 'Asleep')).toEqual(['inOrder Waits for rows.high']);
  expect(await listed(page, 'Awake')).toHaveLength(50);
  await page.getByRole('button', { name: 'Show 50 more of 949' }).click();
  expect(await listed(page, 'Awake')).toHaveLength(100);
  await page.getByRole('searchbox').fill('FIELD777 pair');
  await expect.poll(() => page.locator('li .name').allTextContents()).toEqual(['pair776', 'pair777']);

  const titles = await page.evaluate(`new Promise((resolve) => {
    const title = document.querySelector('fieldwise-inspector').shadowRoot.querySelector('.footer span');
    new MutationObserver((changes) => resolve(changes.map(() => title.textContent)))
      .observe(title, { characterData: true, childList: true, subtree: true });
    for (let index = 0; index < 100; index++) form.field('wide.field' + index).set(1);
  })`);
  expect(titles).toEqual(['Edited wide.field99']);
});
