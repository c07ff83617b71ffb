import { expect, test, vi } from 'vitest';
import {
  all,
  context,
  createForm,
  entity,
  explain,
  filled,
  initial,
  known,
  library,
  list,
  previous,
  rule,
  text,
} from '../index.js';
import { cardMinimum, Customer, found, Line, messages, Order } from './fixtures/orders.js';

const rules = library({ cardMinimum });
const failing = (inputs, options) => library({ fails: rule(inputs, () => 'no', options) });

test('a cross-field rule sleeps until its last field arrives', () => {
  const form = createForm(rules, Order, { paymentType: 'creditCard', total: 5 });
  form.include(Order.paymentType);
  expect(form.valid).toBe(true);
  expect(explain(form)[0]).toEqual({ rule: 'cardMinimum', active: false, missing: ['total'] });
  const release = form.include(Order.total);
  expect(messages(form)).toEqual(['Card orders must be over 10']);
  expect(form.field(Order.total).problems).toEqual(form.field(Order.paymentType).problems);
  expect(explain(form, { fields: true })[0]).toEqual({
    rule: 'cardMinimum',
    active: true,
    missing: [],
    fields: ['paymentType', 'total'],
  });
  release();
  expect([form.valid, form.value.total]).toEqual([true, 5]);
});

test('a field on two components stays until both leave, and releasing twice is harmless', () => {
  const form = createForm(rules, Order);
  const [first, second] = [form.include(Customer.surname), form.include(Order.customer)];
  first();
  first();
  expect(found(form)).toEqual(['required@customer.surname']);
  second();
  expect([form.valid, form.field(Customer.surname).present]).toEqual([true, false]);
});

test('a field that leaves keeps its typed text, and its problem comes back with it', () => {
  const form = createForm(rules, Order, { total: 5 });
  const total = form.field(Order.total);
  const release = total.include();
  total.input('five');
  release();
  expect([form.valid, total.text, total.value]).toEqual([true, 'five', 5]);
  total.include();
  expect(found(form)).toEqual(['conversion@total']);
});

test('unconverted text off screen is listed while it holds an active rule back', () => {
  const form = createForm(failing([Order.paymentType, known(Order.total)]), Order);
  form.field(Order.total).input('five');
  const release = form.include(Order.paymentType);
  expect(found(form)).toEqual(['conversion@total']);
  release();
  expect(found(form)).toEqual([]);
});

test('a column covers rows that come later, and a cell covers its row alone', () => {
  const form = createForm(rules, Order, { lines: [{}, {}] });
  const lines = form.list(Order.lines);
  lines.rows[1].include(Line.sku);
  lines.add();
  expect(found(form)).toEqual(['required@lines.1.sku']);
  const release = form.include(Line.sku);
  lines.add();
  expect(form.problems).toHaveLength(4);
  release();
  expect(found(form)).toEqual(['required@lines.1.sku']);
});

test('a list is present by itself, or while anything beneath it is', () => {
  const Basket = entity('Basket', { lines: list(Line, { minItems: 2 }) });
  const form = createForm(rules, Basket, { lines: [{}] });
  const release = form.list(Basket.lines).include();
  expect(found(form)).toEqual(['minItems@lines']);
  release();
  form.include('lines.0.price');
  expect(found(form)).toEqual(['minItems@lines']);
  form.list(Basket.lines).remove(0);
  expect(found(form)).toEqual([]);
  form.include('lines.price');
  expect(found(form)).toEqual(['minItems@lines']);
});

test('all() is active with the column, with any cell of it, or with the list while it is empty', () => {
  const form = createForm(failing([all(Line.price)]), Order);
  const lines = form.list(Order.lines);
  lines.include();
  expect(found(form)).toEqual(['fails@lines']);
  const row = lines.add({ sku: 'a' });
  row.include(Line.sku);
  expect(found(form)).toEqual([]);
  const release = row.include(Line.price);
  expect(found(form)).toEqual(['fails@lines']);
  release();
  expect(explain(form)[0].missing).toEqual(['lines.price']);
});

test('previous() needs the field in the row before, and adds no path', () => {
  const form = createForm(failing([Line.quantity, previous(Line.price)]), Order, { lines: [{}, {}] });
  form.include(Line.quantity);
  expect(found(form)).toEqual(['fails@lines.0.quantity']);
  form.include('lines.0.price');
  expect(found(form)).toEqual(['fails@lines.0.quantity', 'fails@lines.1.quantity']);
});

test('known() and initial() need not be on screen', () => {
  const check = vi.fn();
  const form = createForm(
    library({ spy: rule([Order.paymentType, known(Order.total), initial(Order.total)], check) }),
    Order,
    { total: 1 },
  );
  form.include(Order.paymentType);
  form.field(Order.total).set(2);
  form.reset({ total: 3 });
  expect(check.mock.calls).toEqual([
    [null, 1, 1],
    [null, 2, 1],
    [null, 3, 3],
  ]);
});

test('`on` moves a problem to other fields, which must then be present too', () => {
  const form = createForm(failing([Order.total], { on: Customer.creditLimit }), Order);
  form.include(Order.total);
  expect(form.valid).toBe(true);
  form.include(Customer.creditLimit);
  expect(found(form)).toEqual(['fails@customer.creditLimit']);
});

test('a rule waits for its context, and runs again when that changes', () => {
  const Limit = context('limit');
  const form = createForm(
    library({
      capped: rule([filled(Order.total), Limit], (total, limit) => (total > limit ? `Over ${limit}` : undefined)),
    }),
    Order,
    { total: 5 },
  );
  form.include(Order.total);
  expect(explain(form)[0]).toEqual({ rule: 'capped', active: false, missing: ['limit'] });
  const first = form.provide(Limit, 4);
  const second = form.provide(Limit, 3);
  expect(messages(form)).toEqual(['Over 3']);
  second();
  expect(messages(form)).toEqual(['Over 4']);
  first();
  expect(form.valid).toBe(true);
});

test('including a thousand fields one by one runs each rule once', () => {
  const names = Array.from({ length: 1000 }, (_, index) => `f${index}`);
  const Wide = entity('Wide', Object.fromEntries(names.map((name) => [name, text()])));
  const check = vi.fn();
  const form = createForm(
    library(names.slice(1).map((name, index) => rule([Wide[name], Wide[names[index]], Wide.f0], check))),
    Wide,
  );
  for (const name of names) form.include(Wide[name]);
  expect(check).toHaveBeenCalledTimes(999);
  form.include(Wide);
  expect(check).toHaveBeenCalledTimes(999);
});

test('including the cells of a column one by one runs a rule on all() once', () => {
  const check = vi.fn();
  const form = createForm(library({ sum: rule([all(Line.price)], check) }), Order, {
    lines: Array.from({ length: 50 }, () => ({})),
  });
  for (const row of form.list(Order.lines).rows) row.include(Line.price);
  form.include(Line.price);
  expect(check).toHaveBeenCalledTimes(1);
});

test('explain says what a rule on rows waits for, also while there are no rows', () => {
  const form = createForm(failing([Line.price, Customer.creditLimit]), Order);
  expect(explain(form)[0]).toMatchObject({ active: false, missing: ['lines.price', 'customer.creditLimit'] });
  form.include(Line.price, Customer.creditLimit);
  expect(explain(form)[0]).toMatchObject({ active: true, missing: [] });
  expect(explain(form)).toContainEqual({ rule: 'Line.sku.required', active: false, missing: ['lines.sku'] });
});
