import { describe, expect, test } from 'vitest';
import { accessibilityFaults, examplesSite } from '../../test/browser.js';
import { box, button, card, chip, enter, messages } from './fixtures/page.js';

const site = examplesSite(['orders']);
const CARD_MINIMUM = 'Card orders must be over 10';
const status = (page) => () => page.locator('.action-bar [role=status]').textContent();
const values = (controls) => () => controls.evaluateAll((all) => all.map(({ value }) => value));
const savedOrders = async () => (await fetch(`${site.url}/api/orders`)).json();

describe('composing the screen', () => {
  test('the card minimum is awake only while payment and totals are both there, as the side panel shows', async () => {
    const page = await site.open('/orders/');
    await page.getByRole('radio', { name: 'Credit card' }).check();
    await expect.poll(messages(card(page, 'Payment'))).toEqual([CARD_MINIMUM]);
    await expect.poll(messages(card(page, 'Totals'))).toEqual([CARD_MINIMUM]);
    const listed = (group) => () =>
      page
        .getByRole('list', { name: group })
        .getByRole('listitem')
        .filter({ hasText: 'cardMinimum' })
        .allTextContents();
    for (const [name, field] of Object.entries({ Totals: 'total', Payment: 'paymentType' })) {
      await expect.poll(listed('Awake')).toEqual([expect.stringContaining(CARD_MINIMUM)]);
      await chip(page, name).uncheck();
      await expect.poll(listed('Asleep')).toEqual([expect.stringContaining(`Waits for ${field}`)]);
      await expect.poll(status(page)).toBe('This screen is valid');
      expect(await messages(page)()).toEqual([]);
      await chip(page, name).check();
      await expect.poll(status(page)).toBe('This screen has errors');
    }
    await box(page, 'Quantity').first().fill('5');
    await expect.poll(messages(page)).toEqual([]);
    expect(await box(page, 'Total').inputValue()).toBe('€10.25');
  });

  test('the surname is on two components, and is checked until both have left', async () => {
    const page = await site.open('/orders/');
    await box(card(page, 'Payment'), 'Surname').fill('Ng');
    await expect.poll(values(box(page, 'Surname'))).toEqual(['Ng', 'Ng']);
    await enter(box(card(page, 'Customer'), 'Surname'), '');
    await expect.poll(messages(page)).toEqual(['Surname is required', 'Surname is required']);
    await chip(page, 'Customer').uncheck();
    await expect.poll(messages(page)).toEqual(['Surname is required']);
    await chip(page, 'Payment').uncheck();
    await expect.poll(status(page)).toBe('This screen is valid');
  });

  test('one address component serves two addresses, and a warning does not block', async () => {
    const page = await site.open('/orders/');
    const shipping = card(page, 'Shipping address');
    await shipping.getByLabel('Country').selectOption('Japan');
    await shipping.getByLabel('Country').focus();
    await enter(box(shipping, 'Postcode'), '1');
    await expect
      .poll(messages(shipping))
      .toEqual(['Enter a postcode like 100-0001', 'The goods and the bill go to different countries']);
    expect(await messages(card(page, 'Billing address'))()).toEqual([]);
    await box(shipping, 'Postcode').fill('100-0005');
    await expect.poll(status(page)).toBe('This screen is valid');
  });

  test('an empty screen keeps what was typed', async () => {
    const page = await site.open('/orders/');
    await box(page, 'Discount').fill('lots');
    for (const tick of await card(page, 'Compose the screen').getByRole('checkbox').all()) await tick.uncheck();
    await page.getByText('Tick a component to begin').waitFor();
    await chip(page, 'Totals').check();
    await expect.poll(values(box(page, 'Discount'))).toEqual(['lots']);
  });
});

describe('saving', () => {
  test('a rule that slept on the screen rejects the order, and the page shows why', async () => {
    const page = await site.open('/orders/');
    const before = await savedOrders();
    await chip(page, 'Totals').uncheck();
    await page.getByRole('radio', { name: 'Credit card' }).check();
    await expect.poll(status(page)).toBe('This screen is valid');
    await button(page, 'Save order').click();
    await card(page, 'The server refused the order').getByRole('link', { name: CARD_MINIMUM }).waitFor();
    expect(await messages(card(page, 'Payment'))()).toEqual([CARD_MINIMUM]);
    expect(await savedOrders()).toEqual(before);
    expect(await accessibilityFaults(page)).toEqual([]);

    await page.getByRole('radio', { name: 'Cash' }).check();
    await button(page, 'Save order').dblclick();
    await expect.poll(status(page)).toMatch(/^Saved as order \d+$/);
    await button(page, 'Save order').click();
    await page.getByRole('region', { name: 'Saved orders' }).getByText('€9.50').first().waitFor();
    expect((await savedOrders()).length).toBe(before.length + 1);
  });

  test('a refused field that is off screen is brought back', async () => {
    const page = await site.open('/orders/');
    await box(card(page, 'Billing address'), 'City').fill('');
    await chip(page, 'Billing address').uncheck();
    await button(page, 'Save order').click();
    await page.getByRole('link', { name: 'City is required' }).first().click();
    await expect.poll(messages(card(page, 'Billing address'))).toEqual(['City is required']);
    expect(await page.locator('.fw-summary li').allTextContents()).toEqual(['City is required (Billing address)']);
    await expect
      .poll(() => box(card(page, 'Billing address'), 'City').evaluate((it) => it === document.activeElement))
      .toBe(true);
  });

  test('when the server is away the page says so, and Save works afterwards', async () => {
    const page = await site.open('/orders/');
    await page.getByRole('radio', { name: 'Invoice' }).check();
    await box(page, 'Purchase order').fill('PO-7');
    await page.route('**/api/orders', (route) => route.abort());
    await button(page, 'Save order').click();
    await card(page, 'The order was not saved').getByText('The server did not answer').waitFor();
    await page.unrouteAll();
    await button(page, 'Save order').click();
    await expect.poll(status(page)).toMatch(/^Saved as order/);
  });
});

describe('changing your mind', () => {
  test('undo takes back a run of typing and a removed line, and redo does them again', async () => {
    const page = await site.open('/orders/');
    await box(page, 'First name').fill('');
    await box(page, 'First name').pressSequentially('Kim');
    await button(page, 'Remove line 1').click();
    await expect.poll(values(box(page, 'SKU'))).toEqual(['PAD-A5']);
    await button(page, 'Undo').click();
    await expect.poll(values(box(page, 'SKU'))).toEqual(['PEN-2B', 'PAD-A5']);
    await button(page, 'Undo').click();
    await expect.poll(values(box(page, 'First name'))).toEqual(['Alex']);
    expect(await button(page, 'Undo').getAttribute('aria-disabled')).toBe('true');
    await button(page, 'Redo').click();
    await expect.poll(values(box(page, 'First name'))).toEqual(['Kim']);
  });

  test('the dialog checks a new line against the others, and adds it as one step', async () => {
    const page = await site.open('/orders/');
    await button(page, 'Add a line').click();
    const dialog = page.getByRole('dialog', { name: 'Add a line' });
    await box(dialog, 'SKU').fill('pen-2b');
    await button(dialog, 'OK').click();
    await expect.poll(messages(dialog)).toEqual(['SKU is already used in another row', 'Price is required']);
    expect(await accessibilityFaults(page)).toEqual([]);
    await box(dialog, 'SKU').fill('INK-1');
    await box(dialog, 'Price').fill('20');
    await page.keyboard.press('Enter');
    await dialog.waitFor({ state: 'detached' });
    await expect.poll(values(box(page, 'Total'))).toEqual(['€29.50']);
    await button(page, 'Undo').click();
    await expect.poll(values(box(page, 'SKU'))).toEqual(['PEN-2B', 'PAD-A5']);
  });

  test('a cancelled dialog leaves no trace, and gives the focus back', async () => {
    const page = await site.open('/orders/');
    const dialog = page.getByRole('dialog', { name: 'Edit line 2' });
    for (const close of [() => button(dialog, 'Cancel').click(), () => page.keyboard.press('Escape')]) {
      await button(page, 'Edit line 2').click();
      await box(dialog, 'Quantity').fill('9');
      await expect.poll(values(box(dialog, 'Amount'))).toEqual(['€29.25']);
      await close();
      await page.locator('dialog').waitFor({ state: 'detached' });
      expect(await values(box(page, 'Quantity'))()).toEqual(['4', '2']);
      expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe('Edit line 2');
    }
    expect(await button(page, 'Undo').getAttribute('aria-disabled')).toBe('true');

    await button(page, 'Edit line 2').click();
    await box(dialog, 'Quantity').fill('9');
    await button(dialog, 'OK').click();
    await expect.poll(values(box(page, 'Quantity'))).toEqual(['4', '9']);
  });
});

describe('the locale', () => {
  test('rewords labels and problems, and rewrites numbers, on the live form', async () => {
    const page = await site.open('/orders/');
    await enter(box(page, 'Surname').first(), '');
    await page.getByRole('radio', { name: 'Credit card' }).check();
    const seen = new Set();
    for (const locale of ['da-DK', 'fr-FR', 'es-ES', 'ja-JP', 'en-GB', 'de-DE']) {
      await page.locator('header select').selectOption(locale);
      await expect.poll(() => page.locator('html').getAttribute('lang')).toBe(locale);
      for (const message of await messages(page)()) seen.add(message);
    }
    expect(seen.size).toBe(12);
    expect(await box(page, 'Gesamtbetrag').inputValue()).toMatch(/^9,50\s€$/);
    await enter(box(page, 'Rabatt'), '1,5');
    expect(await box(page, 'Gesamtbetrag').inputValue()).toMatch(/^8,00\s€$/);
  });

  test("starts as the browser's, and the server answers in it", async () => {
    const page = await site.open('/orders/', { locale: 'da' });
    await page.getByRole('checkbox', { name: 'Totaler' }).uncheck();
    await page.getByRole('radio', { name: 'Kreditkort' }).check();
    await button(page, 'Gem ordre').click();
    await expect.poll(messages(page)).toEqual(['Kortordrer skal være over 10']);
  });
});

test('the desk is accessible in the dark, and fits a phone', async () => {
  const page = await site.open('/orders/?locale=de', { colorScheme: 'dark', viewport: { width: 375, height: 800 } });
  await page.getByRole('radio', { name: 'Kreditkarte' }).check();
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
});

describe('the plain page', () => {
  const open = (query = '') => site.open(`/api/orders/plain${query}`, { javaScriptEnabled: false });
  const problems = (page) => page.locator('.problem').allTextContents();
  const send = async (page, name = 'Save order') => {
    await Promise.all([page.waitForEvent('load'), button(page, name).click()]);
  };

  test('comes back without JavaScript with its text and its problems, and then saves', async () => {
    const page = await open();
    const typed = '"><b>O\'Neil</b> &amp;';
    await box(page, 'Surname').fill(typed);
    await box(page, 'Credit limit').fill('plenty');
    await page.getByLabel('Payment type').selectOption('Credit card');
    await box(page, 'Description').last().fill('Ink');
    await send(page);
    expect(await box(page, 'Surname').inputValue()).toBe(typed);
    expect(await box(page, 'Credit limit').inputValue()).toBe('plenty');
    expect(await problems(page)).toEqual([
      'Credit limit must be a number, like €1,234.50',
      CARD_MINIMUM,
      'SKU is required',
      'Quantity is required',
      'Price is required',
    ]);

    await box(page, 'Credit limit').fill('');
    await box(page, 'SKU').nth(2).fill('INK-1');
    await box(page, 'Quantity').nth(2).fill('1');
    await box(page, 'Price').nth(2).fill('1,000');
    await send(page);
    expect(await page.getByRole('status').textContent()).toMatch(/Saved as order \d+/);
    expect((await savedOrders())[0]).toMatchObject({ surname: typed, total: 1009.5 });
  });

  test('reads numbers in the language that it was drawn in', async () => {
    const page = await open('?locale=de');
    await box(page, 'Preis').first().fill('1.000');
    await send(page, 'Bestellung speichern');
    expect((await savedOrders())[0].total).toBe(4006.5);
  });

  test('is accessible, with its problems', async () => {
    const page = await site.open('/api/orders/plain');
    await box(page, 'Surname').fill('');
    await send(page);
    expect(await accessibilityFaults(page)).toEqual([]);
  });
});
