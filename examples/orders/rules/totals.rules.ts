import { all, computed, filled, rule } from 'fieldwise';
import { Line, Order } from '../model.js';

const toCents = (amount: number): number => Math.round(amount * 100) / 100;

export const subtotal = computed(Order.subtotal, [all(Line.amount)], (amounts) =>
  toCents(amounts.reduce<number>((sum, amount) => sum + (amount ?? 0), 0)),
);

export const total = computed(Order.total, [filled(Order.subtotal), Order.discount], (sum, discount) =>
  toCents(sum - (discount ?? 0)),
);

export const discountWithinSubtotal = rule(
  [filled(Order.discount), filled(Order.subtotal)],
  (discount, sum) => (discount > sum ? 'The discount is more than the subtotal' : undefined),
  { on: Order.discount },
);
