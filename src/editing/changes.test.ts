import { expect, test } from 'vitest';
import { Address, Customer, Order } from '../form/fixtures/orders.js';
import {
  changes,
  createForm,
  dictionary,
  entity,
  flag,
  library,
  onlyWhen,
  optional,
  text,
  validator,
  variant,
} from '../index.js';

const stored = { total: 20, customer: { surname: 'Ng', creditLimit: 50 }, lines: [{ sku: 'A' }, { sku: 'B' }] };
const open = (data = stored) => createForm(library(), Order, data);

test('an untouched form has no changes, though it fills in what the record lacked', () => {
  expect(changes(open())).toEqual({});
});

test('a patch holds only what was edited, and null for what was cleared', () => {
  const form = open();
  form.field(Customer.creditLimit).input('');
  form.field(Order.billing.country).set('DK');
  expect(changes(form)).toEqual({ customer: { creditLimit: null }, billing: { country: 'DK' } });
  expect(changes(form.at(Order.customer))).toEqual({ creditLimit: null });
});

test('an edit that is taken back is no change, and nor is text that could not be converted', () => {
  const form = open();
  form.field(Order.total).input('21');
  form.field(Order.total).input('20.00');
  form.field(Customer.creditLimit).input('lots');
  expect(changes(form)).toEqual({});
});

test('a list comes whole, when a row is edited and when rows only move', () => {
  const form = open();
  form.list(Order.lines).move(0, 1);
  expect(changes(form).lines.map(({ sku }) => sku)).toEqual(['B', 'A']);
  form.reset();
  form.field('lines.1.quantity').set(2);
  expect(changes(form)).toEqual({
    lines: [
      { sku: 'A', quantity: null, price: null },
      { sku: 'B', quantity: 2, price: null },
    ],
  });
});

test('a field that has become irrelevant is emptied by the patch', () => {
  const Gift = entity('Gift', { wrapped: flag(), note: text() });
  const rules = library([onlyWhen(Gift.note, [Gift.wrapped], (wrapped) => wrapped === true)]);
  const form = createForm(rules, Gift, { wrapped: true, note: 'For you' });
  form.field(Gift.wrapped).set(false);
  expect(changes(form)).toEqual({ wrapped: false, note: null });
});

test('an optional record arrives whole and leaves as null', () => {
  const Parcel = entity('Parcel', { returnTo: optional(Address) });
  const form = createForm(library(), Parcel, {});
  form.field(Address.postcode).set('8000');
  expect(changes(form)).toEqual({ returnTo: { country: null, postcode: '8000' } });
  form.reset(form.value);
  form.field(Address.postcode).input('');
  expect(changes(form)).toEqual({ returnTo: null });
});

test('another case of a variant empties the old one', () => {
  const Policy = entity('Policy', {
    holder: variant('type', {
      person: entity('Person', { name: text() }),
      company: entity('Company', { vat: text() }),
    }),
  });
  const form = createForm(library(), Policy, { holder: { type: 'person', name: 'Ada' } });
  form.field('holder.type').set('company');
  form.field('holder.vat').set('DK1');
  expect(changes(form)).toEqual({ holder: { type: 'company', vat: 'DK1', name: null } });
});

test('a dictionary is patched by key, whatever the key', () => {
  const Page = entity('Page', { titles: dictionary(text()) });
  const form = createForm(library(), Page, { titles: { da: 'Hej', en: 'Hi', fr: 'Salut' } });
  form.field('titles.da').input('');
  form.field('titles.__proto__').input('Odd');
  expect(JSON.stringify(changes(form))).toBe('{"titles":{"__proto__":"Odd","da":null}}');
});

test('the server arrives at the saved record by applying the patch', async () => {
  const form = open();
  form.field(Customer.surname).input('Li');
  form.field(Order.total).input('');
  form.list(Order.lines).remove(0);
  const { value } = await validator(library(), Order).validatePatch(stored, changes(form));
  expect(value).toEqual(form.value);
});
