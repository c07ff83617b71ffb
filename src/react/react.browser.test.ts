import { expect, test } from 'vitest';
import { accessibilityFaults } from '../../test/browser.js';
import { bundledPages } from '../controls/fixtures/bundled-page.js';
import { describedBy } from '../controls/fixtures/screens.js';

const newPage = bundledPages(new URL('./fixtures/main.tsx', import.meta.url));

async function open(screen, ...options) {
  const page = await newPage();
  await page.evaluate(([screen, options]) => window[screen](...options), [screen, options]);
  await page.getByRole('button', { name: 'Save' }).waitFor();
  return {
    page,
    control: (label) => page.getByLabel(label, { exact: true }),
    click: (name) => page.getByRole('button', { name, exact: true }).first().click(),
    sees: (expression, value) => expect.poll(() => page.evaluate(expression)).toEqual(value),
    forget: () => page.evaluate('for (const name in counts) delete counts[name]'),
  };
}

test('typing renders only the components whose state changed', async () => {
  const { page, control, sees, forget } = await open('renders');
  await control('a').press('End');
  await forget();
  await page.keyboard.type('yz');
  await sees('counts', { 'value a': 2, dirty: 1 });
  await forget();
  await control('a').fill('');
  await sees('counts', { 'value a': 1, selected: 1 });

  await control('c').fill('ad');
  await page.keyboard.press('ArrowLeft');
  await forget();
  await page.keyboard.type('bc');
  await sees('[counts, form.value.c]', [{ 'controlled c': 2 }, 'abcd']);
});

test('among a thousand fields, a key renders only those whose messages it changes', async () => {
  const { page, control, sees, forget } = await open('neighbours', 1000);
  await control('f500').press('End');
  await forget();
  await page.keyboard.press('Backspace');
  await sees('[form.value.f500, counts]', ['f50', {}]);
  await page.keyboard.press('1');
  await sees('counts', { 'native f501': 1, selected: 1 });
  await page.keyboard.type('23');
  await sees('[form.value.f500, counts]', ['f50123', { 'native f501': 2, selected: 2 }]);
});

test('under StrictMode, mount, unmount and mount is the same as one mount', async () => {
  const { page, control, sees } = await open('strict');
  await sees('[form.problems.length, form.shown.length, form.dirty]', [1, 0, false]);
  await control('B').pressSequentially('ok');
  await sees('form.value.b', 'ok');
  await page.evaluate('root.unmount()');
  await sees('[form.present, form.valid]', [false, true]);
});

test('a thousand fields that arrive run each rule once, and are one change to whoever follows the form', async () => {
  const { page, click, sees, forget } = await open('wide', 1000);
  await forget();
  await click('Open');
  await sees('document.querySelector("output").textContent', '1000');
  const { rule, select } = await page.evaluate('counts');
  expect(rule).toBe(1000);
  expect(select).toBeLessThan(4);
});

test('a third-party controlled input is validated, and gets the focus when it is wrong', async () => {
  const { page, control, click, sees } = await open('thirdParty');
  await click('Save');
  await sees('document.activeElement.role', 'combobox');
  expect(await control('Country').getAttribute('aria-invalid')).toBe('true');
  await page.keyboard.type('GB');
  await page.keyboard.press('Enter');
  await click('Save');
  await sees('window.saved', { country: 'GB' });
});

test('attributes given to a ready-made field neither unlock it nor replace what describes it', async () => {
  const { control } = await open('attributes');
  expect(await control('A').evaluate(({ readOnly, name }) => [readOnly, name])).toEqual([true, 'a']);
  expect(await describedBy(control('A'))).toEqual(['Help', 'Its own']);
});

test('a form is generated from a recursive JSON Schema', async () => {
  const node = {
    type: 'object',
    required: ['name', 'limits'],
    properties: {
      name: { type: 'string' },
      active: { type: 'boolean' },
      mode: { enum: ['fast', 2] },
      limits: { type: 'object', properties: { most: { type: 'integer' } } },
      ports: { type: 'array', items: { type: 'integer' } },
      labels: { type: 'object', additionalProperties: { type: 'string' } },
      next: { $ref: '#' },
    },
  };
  const { page, control, click, sees } = await open('schema', 'json', node, { name: 'a' });
  await click('Save');
  await page.getByRole('link').click();
  await page.keyboard.press('Enter');
  await control('Most').fill('3');
  await control('Active').selectOption('No');
  await control('Mode').selectOption('2');
  await click('Add to Ports');
  await control('Ports 1').fill('80');
  await control('New name in Labels').fill('tier');
  await click('Add to Labels');
  await control('tier').fill('web');
  await click('Add Next');
  await sees('form.value.next', {});
  expect(await accessibilityFaults(page)).toEqual([]);
  await click('Remove Next');
  await click('Save');
  await sees('window.saved', {
    name: 'a',
    active: false,
    mode: 2,
    limits: { most: 3 },
    ports: [80],
    labels: { tier: 'web' },
  });
});

test('a form is generated from a recursive XML Schema', async () => {
  const xsd = `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t">
    <element name="Part" type="t:Part"/>
    <complexType name="Part">
      <sequence>
        <element name="Title" type="string"/>
        <element name="Weight" type="decimal" minOccurs="0" maxOccurs="unbounded"/>
        <element name="Inner" type="t:Part" minOccurs="0"/>
      </sequence>
      <attribute name="spare" type="boolean"/>
    </complexType>
  </schema>`;
  const { page, control, click, sees } = await open(
    'schema',
    'xsd',
    xsd,
    '<t:Part xmlns:t="urn:t" spare="true"><Title>Frame</Title></t:Part>',
  );
  expect(await page.getByRole('combobox').inputValue()).toBe('true');
  await click('Add to Weight');
  await click('Add Inner');
  await control('Title').nth(1).fill('Bolt');
  await control('Weight 1').fill('heavy');
  await click('Save');
  await sees('form.shown.flatMap(({ paths }) => paths)', ['Weight.0']);
  await control('Weight 1').fill('1.50');
  await click('Save');
  await sees('[window.saved?.Inner.Title, window.saved?.Weight]', ['Bolt', ['1.50']]);
});
