import { expect, test, vi } from 'vitest';
import { cardMinimum, Customer, found, Line, Order } from '../form/fixtures/orders.js';
import { createForm, filled, group, library, onlyWhen, rule, warning } from '../index.js';
import { flush, slowCheck, User } from './fixtures/accounts.js';

function wizard(rules = [], data = {}, options = {}) {
  const form = createForm(library(rules), User, data, options);
  form.include(User);
  return { form, first: group(form, [User.name, User.age]), second: group(form, [User.password, User.confirmation]) };
}
const shown = (handle) => found({ problems: handle.shown });

test('Next reveals its own step, and the next step arrives clean', async () => {
  const { form, first, second } = wizard();
  expect([found(first), shown(first)]).toEqual([['required@name'], []]);
  expect(await first.check()).toBe(false);
  expect(shown(form)).toEqual(['required@name']);
  form.field(User.name).input('Ada');
  expect(await first.check()).toBe(true);
  expect([second.valid, shown(second), form.submitted]).toEqual([false, [], false]);
});

test('a problem that spans two steps is revealed on this step alone', async () => {
  const { form, first } = wizard([rule([User.name, User.password], () => 'Too alike')], { name: 'Ada', password: 'x' });
  await first.check();
  expect(form.field(User.name).shown).toHaveLength(1);
  expect(form.field(User.password).shown).toEqual([]);
});

test("Next commits its own step's text and no other", async () => {
  const { form, first } = wizard([], {}, { commit: 'request' });
  form.field(User.name).input('Ada');
  form.field(User.password).input('secret');
  expect(await first.check()).toBe(true);
  expect(form.value).toMatchObject({ name: 'Ada', password: null });
});

test("Next awaits its own step's slow checks, without their debounce, and starts no other", async () => {
  const name = slowCheck([filled(User.name)], { debounce: 60_000 });
  const password = slowCheck([filled(User.password)], { id: 'leaked' });
  const { first, second } = wizard([name.check, password.check], { name: 'Ada', password: 'secret' });
  const next = first.check();
  expect([first.pending, first.valid, second.pending]).toEqual([true, false, false]);
  name.calls[0].answer('Taken');
  expect(await next).toBe(false);
  expect([shown(first), password.asked()]).toEqual([['free@name'], []]);
});

test('an edit during Next is checked in its turn, and a reset ends the wait', async () => {
  const { check, calls, asked } = slowCheck();
  const { form, first } = wizard([check], { name: 'Ada' });
  const next = first.check();
  form.field(User.name).input('Bob');
  calls[0].answer(undefined);
  await flush();
  expect([asked(), first.pending]).toEqual([['Ada', 'Bob'], true]);
  form.reset({ name: 'Cy' });
  expect(await next).toBe(false);
});

test('Next tries a failed check again, and a warning does not hold it up', async () => {
  const { check, calls } = slowCheck();
  const young = rule([User.age], () => warning('Young'));
  const { first } = wizard([check, young], { name: 'Ada' }, { onError: () => undefined });
  const once = first.check();
  calls[0].fail(new Error('Offline'));
  expect(await once).toBe(false);
  const twice = first.check();
  calls[1].answer(undefined);
  expect(await twice).toBe(true);
});

test('Next inside a batch judges what the batch leaves', async () => {
  const { form, first } = wizard([], { name: 'Ada' });
  const next = form.batch(() => {
    form.field(User.name).set(null);
    return first.check();
  });
  expect(await next).toBe(false);
});

test('a column means its cell in every row, and a row that is added later arrives clean', async () => {
  const form = createForm(library(), Order, { lines: [{ quantity: 0 }] });
  form.include(Order.lines);
  const step = group(form, [Line.sku]);
  await step.check();
  form.list(Order.lines).add();
  expect(found(step)).toEqual(['required@lines.0.sku', 'required@lines.1.sku']);
  expect(shown(form)).toEqual(['required@lines.0.sku']);
});

test('subscribers hear of their own step only', () => {
  const { form, first } = wizard();
  const listener = vi.fn();
  first.subscribe(listener);
  const { state } = first;
  form.field(User.password).input('secret');
  expect(first.state).toBe(state);
  form.field(User.name).input('Ada');
  expect(listener).toHaveBeenCalledOnce();
});

test('a step that nobody included is a mistake, but one that is irrelevant passes', async () => {
  const rules = library([cardMinimum, onlyWhen(Order.customer, [Order.paymentType], (type) => type !== 'cash')]);
  const form = createForm(rules, Order);
  const step = group(form, [Customer.surname]);
  await expect(step.check()).rejects.toThrow('Nothing is present in customer.surname');
  form.field(Order.paymentType).set('cash');
  expect(await step.check()).toBe(true);
});
