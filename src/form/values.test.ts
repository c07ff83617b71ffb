import { describe, expect, test } from 'vitest';
import {
  computed,
  createForm,
  entity,
  integer,
  library,
  list,
  money,
  onlyWhen,
  optional,
  savedValue,
  text,
} from '../index.js';
import { Customer, found, Line, Order } from './fixtures/orders.js';

const Gift = entity('Gift', { note: text() });
const Parcel = entity('Parcel', { fee: money(), weight: integer(), gift: optional(Gift), tags: list(text()) });

describe('setting what is there already leaves the snapshot as it is', () => {
  test('null in a field that the data lacks', () => {
    const form = createForm(library(), Parcel);
    const before = form.value;
    form.field(Parcel.weight).set(null);
    expect(form.value).toBe(before);
  });

  test('null in a new row of a list of values', () => {
    const form = createForm(library(), Parcel);
    const tag = form.list(Parcel.tags).add();
    const before = form.value;
    tag.set(null);
    expect(form.value).toBe(before);
  });

  test('a copy of a record', () => {
    const form = createForm(library(), Order, { customer: { surname: 'Ng' } });
    const before = form.value;
    form.at(Order.customer).set({ surname: 'Ng' });
    expect(form.value).toBe(before);
  });

  test('an amount written another way, in place of text that could not be converted', () => {
    const form = createForm(library(), Parcel, { fee: '1.50' });
    const [before, fee] = [form.value, form.field(Parcel.fee)];
    fee.input('x');
    fee.set('1.5');
    expect(form.value).toBe(before);
    expect(fee.value).toBe('1.50');
  });
});

describe('setting a record', () => {
  test('makes it dirty, though nobody has asked for its fields', () => {
    const form = createForm(library(), Order, { customer: { surname: 'Ng' } });
    form.at(Order.customer).set({ surname: 'Li' });
    expect(form.dirty).toBe(true);
  });

  test('leaves its computed fields as they were computed', () => {
    const rules = library([computed(Line.price, [Line.quantity], (quantity) => quantity * 2)]);
    const row = createForm(rules, Order, { lines: [{ quantity: 2 }] }).at('lines.0');
    row.set({ quantity: 2, price: 99 });
    expect(row.value.price).toBe(4);
  });

  test.each([
    ['a wrong type in place of nothing', undefined, 'x'],
    ['nothing in place of a wrong type', 'x', null],
  ])('to %s is a change', (_, customer, value) => {
    const form = createForm(library(), Order, { customer });
    form.at(Order.customer).set(value);
    expect(form.dirty).toBe(true);
  });
});

describe('a record of the wrong type', () => {
  function open() {
    const form = createForm(library(), Order, { customer: 'Ng' });
    form.include(Order.customer);
    return form;
  }

  test('gives way to text that is typed in it, even text that could not be converted', () => {
    const form = open();
    form.field(Customer.creditLimit).input('x');
    expect(found(form)).toEqual(['required@customer.surname', 'conversion@customer.creditLimit']);
  });

  test('stays, and stays clean, when one of its fields becomes computed', () => {
    const form = open();
    form.use(library([computed(Customer.creditLimit, [Order.total], () => 1)]));
    expect([form.value.customer, form.dirty, found(form)]).toEqual(['Ng', false, ['type@customer']]);
  });
});

test('reset loads an optional record and a list that the form did not have before', () => {
  const form = createForm(library(), Parcel);
  form.reset({ gift: { note: 'Hi' }, tags: ['a'] });
  expect(form.value).toEqual({ fee: null, weight: null, gift: { note: 'Hi' }, tags: ['a'] });
});

test('what is saved follows a field in another record becoming irrelevant', () => {
  const rules = library([onlyWhen(Customer.creditLimit, [Order.paymentType], (type) => type !== 'cash')]);
  const form = createForm(rules, Order, { customer: { creditLimit: 5 } });
  expect(savedValue(form).customer.creditLimit).toBe(5);
  form.field(Order.paymentType).set('cash');
  expect(savedValue(form).customer.creditLimit).toBe(null);
});
