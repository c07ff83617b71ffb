import { describe, expect, test, vi } from 'vitest';
import { all, computed, createForm, entity, flag, initial, library, optional, rule, text } from '../index.js';
import { Customer, found, Line, Order } from './fixtures/orders.js';

const stored = Object.freeze({
  id: 7,
  total: 20,
  customer: Object.freeze({ surname: 'Ng' }),
  lines: Object.freeze([Object.freeze({ sku: 'A' }), Object.freeze({ sku: 'B' })]),
});

function open(rules = [], options = {}) {
  const form = createForm(library(rules), Order, stored, options);
  form.include(Order);
  return { form, lines: form.list(Order.lines), total: form.field(Order.total), surname: form.field(Customer.surname) };
}

describe('dirty', () => {
  test('spreads from a field to its scopes and no further, and goes when the edit is taken back', () => {
    const { form, surname, total } = open();
    const state = () => [surname, form.at(Order.customer), form, total].map(({ dirty }) => dirty);
    surname.input('Li');
    expect(state()).toEqual([true, true, true, false]);
    surname.input('Ng');
    expect(state()).toEqual([false, false, false, false]);
  });

  test('goes by the converted value, and missing, null and empty text are the same', () => {
    const { form, total } = open();
    total.input('20.00');
    form.field(Order.billing.postcode).input('8');
    form.field(Order.billing.postcode).input('');
    form.at(Order.shipping).set({ country: null, postcode: '' });
    expect(form.dirty).toBe(false);
  });

  test('counts text that could not be converted, as it would be lost', () => {
    const { form, total } = open();
    total.input('twenty');
    expect([total.value, form.dirty]).toEqual([20, true]);
  });

  test('counts text that is waiting to be committed only once it lands', () => {
    const { form, surname } = open([], { commit: 'blur' });
    surname.input('Li');
    expect(form.dirty).toBe(false);
    surname.blur();
    expect(form.dirty).toBe(true);
  });

  test('outlasts the field leaving the screen', () => {
    const form = createForm(library(), Order, stored);
    const release = form.include(Order.total);
    form.field(Order.total).set(1);
    release();
    expect(form.dirty).toBe(true);
  });

  test('a list is dirty while its rows differ, however they came to', () => {
    const { form, lines } = open();
    lines.add();
    expect(form.dirty).toBe(true);
    lines.remove(2);
    expect(form.dirty).toBe(false);
    lines.move(0, 1);
    expect([lines.dirty, lines.rows[0].dirty]).toEqual([true, false]);
    lines.move(1, 0);
    lines.remove(1);
    lines.add({ sku: 'B' });
    expect(form.dirty).toBe(false);
  });

  test('a computed field and an optional record that is blank again are not dirty', () => {
    expect(open([computed(Order.total, [all(Line.sku)], (skus) => skus.length)]).form.dirty).toBe(false);
    const Parcel = entity('Parcel', { gift: optional(entity('Gift', { wrapped: flag(), note: text() })) });
    const form = createForm(library(), Parcel);
    form.field(Parcel.gift.wrapped).set(true);
    form.field(Parcel.gift.wrapped).set(false);
    expect([form.value.gift, form.dirty]).toEqual([null, false]);
  });
});

describe('reset', () => {
  test('goes back to the loaded record: values, rows, text and what is shown', async () => {
    const { form, lines, total, surname } = open();
    const [{ value }, rows] = [form, lines.rows];
    total.input('xyz');
    surname.input('');
    lines.move(0, 1);
    lines.add();
    await form.submit(vi.fn());
    form.report([{ message: 'Closed' }]);
    form.reset();
    expect([form.value, total.text, form.dirty, form.submitted, form.problems]).toEqual([
      value,
      '20',
      false,
      false,
      [],
    ]);
    expect(lines.rows.map(({ key }) => key)).toEqual(rows.map(({ key }) => key));
    surname.input('');
    expect([found(form), form.shown]).toEqual([['required@customer.surname'], []]);
  });

  test('loads another record into the same handles, with nothing of the old one left', () => {
    const { form, surname, lines } = open();
    const listener = vi.fn();
    surname.subscribe(listener);
    form.reset({ lines: [{ quantity: 0 }] });
    expect([form.value.id, form.value.total, surname.value, lines.length]).toEqual([undefined, null, null, 1]);
    expect(found(form)).toEqual(['required@customer.surname', 'required@lines.0.sku', 'min@lines.0.quantity']);
    expect([form.dirty, form.shown, listener.mock.calls.length]).toEqual([false, [], 1]);
  });

  test('the record that was loaded last is the one to go back to, and what initial() reads', () => {
    const noCuts = rule([Order.total, initial(Order.total)], (now, was) => (now < was ? 'Lower' : undefined));
    const { form, total } = open([noCuts]);
    total.set(10);
    expect(form.valid).toBe(false);
    form.reset(form.value);
    expect([form.valid, form.dirty]).toEqual([true, false]);
    total.set(20);
    expect(form.dirty).toBe(true);
    form.reset();
    expect(total.value).toBe(10);
  });

  test('subscribers hear that a field is clean, though its value stayed', () => {
    const { form, total } = open();
    total.set(10);
    const heard = [];
    total.subscribe(() => heard.push(total.dirty));
    form.reset(form.value);
    expect(heard).toEqual([false]);
  });

  test('an edit in the same batch comes after it', () => {
    const { form, total } = open();
    form.batch(() => {
      form.reset({ total: 1 });
      total.set(2);
    });
    expect([total.value, total.dirty]).toEqual([2, true]);
  });

  test('what is not a record is refused, and nothing is lost', () => {
    const { form, total } = open();
    total.set(1);
    expect(() => form.reset(null)).toThrow('an object');
    expect(total.value).toBe(1);
  });
});
