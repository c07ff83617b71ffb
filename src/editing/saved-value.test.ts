import { expect, test } from 'vitest';
import { Customer, Order } from '../form/fixtures/orders.js';
import { createForm, library, onlyWhen, savedValue } from '../index.js';

test('savedValue empties what is irrelevant, and checks nothing', () => {
  const shipped = onlyWhen(Order.shipping, [Order.paymentType], (type) => type !== 'cash');
  const form = createForm(library({ shipped }), Order, { paymentType: 'cash', shipping: { postcode: '1' } });
  form.include(Customer.surname);
  expect([savedValue(form).shipping.postcode, form.value.shipping.postcode, form.shown]).toEqual([null, '1', []]);
});
