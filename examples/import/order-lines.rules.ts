import {
  asyncRule,
  choice,
  context as token,
  date,
  decimal,
  entity,
  filled,
  flag,
  integer,
  rule,
  text,
  unique,
  warning,
} from 'fieldwise';

export const OrderLine = entity('OrderLine', {
  orderNumber: text({ required: true, maxLength: 12 }),
  sku: text({ label: 'Product code', required: true }),
  quantity: integer({ required: true, min: 1 }),
  unitPrice: decimal({ required: true, scale: 2, min: 0 }),
  country: choice(['DE', 'DK', 'GB', 'US']),
  ordered: date({ required: true }),
  delivery: date(),
  giftWrap: flag(),
});

export const productOnceAnOrder = unique([OrderLine.orderNumber, OrderLine.sku], { on: OrderLine.sku });

export const deliveryAfterOrder = rule([filled(OrderLine.delivery), filled(OrderLine.ordered)], (delivery, ordered) =>
  delivery < ordered ? 'Delivery cannot be before the order' : undefined,
);

export const largeLine = rule([filled(OrderLine.quantity), filled(OrderLine.unitPrice)], (quantity, price) =>
  quantity * price > 10_000 ? warning('Lines over 10,000 need approval') : undefined,
);

const Catalogue = token<{ has(sku: string): Promise<boolean> }>('catalogue');

export const productExists = asyncRule([filled(OrderLine.sku), Catalogue], async (sku, catalogue) =>
  (await catalogue.has(sku)) ? undefined : 'No product has this code',
);

const products = new Set(['CHAIR-OAK', 'DESK-120', 'DESK-160', 'LAMP-ARC', 'SHELF-5']);

/** What the command gives to rules that ask for a context. An application would query its database here. */
export const context = [[Catalogue, { has: (sku: string) => Promise.resolve(products.has(sku)) }]];
