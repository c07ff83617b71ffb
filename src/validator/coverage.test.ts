import { expect, test } from 'vitest';
import { entity, library, list, text, validator, variant } from '../index.js';
import { found, Order } from '../form/fixtures/orders.js';

const ordersWith = (fields) => validator(library(), Order, { fields });

test('something in `fields` that is no field is refused by its type', () => {
  expect(() => ordersWith([Order.totl])).toThrow(
    '`fields` takes fields and paths, but got undefined. Check its name and its import.',
  );
});

test('a misspelt path is answered with the members of the record that it reached', () => {
  expect(() => ordersWith(['lines.skew'])).toThrow('has no "skew". It has: sku, quantity, price.');
});

test('a path that goes on past a field is refused', () => {
  expect(() => ordersWith(['total.cents'])).toThrow('has no "cents". It has: no members.');
});

test('a path in a variant names that field in every case that has it', () => {
  const Card = entity('Card', { holder: text({ required: true }), number: text({ required: true }) });
  const Bank = entity('Bank', { holder: text({ required: true }) });
  const Account = entity('Account', { payments: list(variant('type', { card: Card, bank: Bank })) });
  const holders = validator(library(), Account, { fields: ['payments.type', 'payments.holder'] });
  expect(found(holders.validate({ payments: [{ type: 'card' }, { type: 'bank' }] }))).toEqual([
    'required@payments.0.holder',
    'required@payments.1.holder',
  ]);
});
