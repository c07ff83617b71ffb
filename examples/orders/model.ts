import { choice, decimal, entity, integer, list, nested, text } from 'fieldwise';

export const euros = { currency: 'EUR', decimals: 2, grouping: true };

export const Customer = entity('Customer', {
  firstName: text({ maxLength: 40, trim: true }),
  surname: text({ required: true, maxLength: 40, trim: true }),
  email: text({ label: 'E-mail', format: 'email', maxLength: 254, trim: true }),
  creditLimit: decimal({ min: 0, scale: 2, format: euros }),
});

export const Address = entity('Address', {
  street: text({ required: true, maxLength: 80, trim: true }),
  postcode: text({ required: true, maxLength: 10, trim: true }),
  city: text({ required: true, maxLength: 40, trim: true }),
  country: choice(['DK', 'DE', 'FR', 'ES', 'GB', 'JP'], {
    required: true,
    labels: { DK: 'Denmark', DE: 'Germany', FR: 'France', ES: 'Spain', GB: 'United Kingdom', JP: 'Japan' },
  }),
});

export const Line = entity('Line', {
  sku: text({ label: 'SKU', required: true, maxLength: 20, trim: true }),
  description: text({ maxLength: 80, trim: true }),
  quantity: integer({ required: true, min: 1, max: 9999 }),
  price: decimal({ required: true, min: 0, max: 1_000_000, scale: 2, format: euros }),
  amount: decimal({ format: euros }),
});

export const Order = entity('Order', {
  customer: Customer,
  // One click sets this field and none sets the total, so their problems need not wait until they are left.
  paymentType: choice(['cash', 'creditCard', 'invoice'], {
    required: true,
    show: 'always',
    labels: { cash: 'Cash', creditCard: 'Credit card', invoice: 'Invoice' },
  }),
  purchaseOrder: text({ required: true, maxLength: 20, trim: true, description: 'For invoices only' }),
  billing: nested(Address, { label: 'Billing address' }),
  shipping: nested(Address, { label: 'Shipping address' }),
  lines: list(Line, { minItems: 1, maxItems: 200 }),
  subtotal: decimal({ format: euros }),
  discount: decimal({ min: 0, scale: 2, format: euros }),
  total: decimal({ show: 'always', format: euros }),
});
