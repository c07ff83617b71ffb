import { expect, test } from 'vitest';
import { cardMinimum, withinCreditLimit } from './payment.rules.js';

test('a card order must be over 10', () => {
  expect(cardMinimum('creditCard', 10)).toBe('Card orders must be over 10');
  expect(cardMinimum('creditCard', 10.01)).toBeUndefined();
  expect(cardMinimum('cash', 5)).toBeUndefined();
});

test('a customer without a credit limit has no credit', () => {
  expect(withinCreditLimit('invoice', 5, null)).toBe('The total is over the credit limit');
  expect(withinCreditLimit('invoice', 5, 5)).toBeUndefined();
});
