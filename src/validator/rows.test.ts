import fc from 'fast-check';
import { expect, test } from 'vitest';
import { all, asyncRule, error, filled, known, library, previous, rule, unique } from '../index.js';
import { Line } from '../form/fixtures/orders.js';
import { UNREADABLE } from './node.js';
import { RowChecker } from './rows.js';

async function check(rules, rows, options) {
  const checker = new RowChecker(library(rules), Line, options);
  const found = await Promise.all(rows.map((row, index) => checker.check(row, index + 2)));
  const all = [...found.flat(), ...(await checker.finish())];
  return { checker, found: all.map(({ line, problem }) => `${line} ${problem.code}@${problem.paths}`) };
}

test('unique spans the table, and names the earlier line once', async () => {
  const { checker, found } = await check({ once: unique(Line.sku) }, [
    { sku: 'a' },
    { sku: 'b' },
    { sku: 'a' },
    { sku: 'a' },
  ]);
  expect([found, checker.keepsRows]).toEqual([['2 unique@sku', '4 unique@sku', '5 unique@sku'], false]);
});

test('unconverted text is one problem, and holds its rules back', async () => {
  const { found } = await check({ never: rule([Line.quantity], () => 'no') }, [
    { sku: 'a', quantity: UNREADABLE },
    'text',
  ]);
  expect(found).toEqual(['2 conversion@quantity', '3 type@']);
});

test('a missing column is said once, and reads as empty to other rules', async () => {
  const rules = {
    needs: rule([Line.price, known(Line.sku)], (price, sku) => (price && sku === null ? 'no' : undefined)),
  };
  const { checker, found } = await check(rules, [{ price: 1 }, {}], { absent: ['sku'] });
  expect([checker.standing.map(({ rule: id }) => id), found]).toEqual([['Line.sku.required'], ['2 needs@price']]);
});

test('the row before is remembered, and a whole column makes it keep the rows', async () => {
  const rows = [
    { sku: 'a', price: 2 },
    { sku: 'b', price: 1 },
  ];
  const rising = await check(
    { rises: rule([Line.price, previous(Line.price)], (price, before) => (price < before ? 'no' : undefined)) },
    rows,
  );
  expect([rising.found, rising.checker.keepsRows]).toEqual([['3 rises@price'], false]);
  const whole = await check(
    { total: rule([all(Line.price)], (prices) => [`${prices}`, error('Last', { row: 1 })]) },
    rows,
  );
  expect([whole.found, whole.checker.keepsRows]).toEqual([['undefined total@', '3 total@price'], true]);
});

test('slow answers go to their own lines, in whatever order they come', async () => {
  const slow = asyncRule(
    [filled(Line.quantity)],
    (quantity) => new Promise((resolve) => setTimeout(resolve, quantity, 'no')),
  );
  const { found } = await check({ slow }, [{ sku: 'a', quantity: 20 }, { quantity: 1 }, { sku: 'c' }]);
  expect(found).toEqual(['2 slow@quantity', '3 required@sku', '3 slow@quantity']);
});

test('streamed rows have the duplicates that kept rows have', async () => {
  const sku = fc.constantFrom('a', 'A', '1', ' ', '', null, 1, UNREADABLE);
  const row = fc.record({ sku, quantity: fc.constantFrom(1, 2, '1', null) }, { requiredKeys: [] });
  const property = fc.asyncProperty(fc.array(row), fc.boolean(), async (rows, ignoreCase) => {
    const once = unique([Line.sku, Line.quantity], { ignoreCase });
    const streamed = await check({ once }, rows);
    const kept = await check({ once, keep: rule([all(Line.price)], () => undefined) }, rows);
    expect(streamed.found.toSorted()).toEqual(kept.found.toSorted());
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
