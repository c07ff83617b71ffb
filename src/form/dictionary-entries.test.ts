import { expect, test, vi } from 'vitest';
import {
  asyncRule,
  count,
  createForm,
  dictionary,
  each,
  entity,
  flag,
  integer,
  library,
  onlyWhen,
  rule,
} from '../index.js';

const Shop = entity('Shop', { closed: flag(), stock: dictionary(integer()) });

test('an entry that is asked for obeys its condition at once', () => {
  const rules = library({ open: onlyWhen(each(Shop.stock), [Shop.closed], (closed) => !closed) });
  expect(createForm(rules, Shop, { closed: true }).field('stock.blue').relevant).toBe(false);
});

test('asking for an entry is no edit', () => {
  const ask = vi.fn(() => Promise.resolve(undefined));
  const form = createForm(library({ room: asyncRule([count(Shop.stock)], ask) }), Shop);
  form.include(Shop);
  form.field('stock.blue');
  expect([form.pending, ask.mock.calls]).toEqual([false, []]);
});

test('the count of entries is checked when one comes or goes, and not when one is changed', () => {
  const check = vi.fn();
  const form = createForm(library({ room: rule([count(Shop.stock)], check) }), Shop, { stock: { red: 1 } });
  form.include(Shop);
  form.field('stock.red').set(2);
  form.field('stock.blue').set(3);
  form.field('stock.red').set(undefined);
  expect(check.mock.calls).toEqual([[1], [2], [1]]);
});

test('text that cannot be read leaves the value as the same object', () => {
  const form = createForm(library(), Shop, { stock: { red: 1 } });
  const { value } = form;
  form.field('stock.red').input('x');
  expect(form.value).toBe(value);
});
