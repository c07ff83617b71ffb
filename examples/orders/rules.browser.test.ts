import { cpSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { examplesSite } from '../../test/browser.js';
import { serveExamples } from '../host/examples.js';
import { box, enter, messages } from './fixtures/page.js';
import { sampleOrder } from './sample.js';

const source = (name) => fileURLToPath(new URL(name, import.meta.url));
const root = realpathSync(mkdtempSync(path.join(tmpdir(), 'fieldwise-orders-')));
for (const name of ['orders', 'shared']) cpSync(source(`../${name}`), path.join(root, name), { recursive: true });
symlinkSync(source('../../node_modules'), path.join(root, 'node_modules'), 'junction');
afterAll(() => rmSync(root, { recursive: true }));

const site = examplesSite(['orders'], { root, watch: true });

test('a rule file that is dropped in runs on the open page, and on the server when it next starts', async () => {
  const page = await site.open('/orders/');
  await box(page, 'First name').waitFor();
  const reloaded = page.waitForEvent('load');
  writeFileSync(
    path.join(root, 'orders/rules/names.rules.ts'),
    `import { rule } from 'fieldwise';
     import { Customer } from '../model.js';
     export const namesDiffer = rule([Customer.firstName, Customer.surname], (first, last) =>
       first === last ? 'The names are the same' : undefined, { on: Customer.firstName });`,
  );
  await reloaded;
  await enter(box(page, 'First name'), 'Jensen');
  await expect.poll(messages(page)).toEqual(['The names are the same']);

  const restarted = await serveExamples({ root, only: ['orders'] });
  onTestFinished(() => restarted.close());
  const response = await fetch(`${restarted.url}/api/orders`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ ...sampleOrder, customer: { firstName: 'Ng', surname: 'Ng' } }),
  });
  expect((await response.json()).detail).toBe('The names are the same');
});
