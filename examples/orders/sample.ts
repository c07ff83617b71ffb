import type { Data, Incomplete } from 'fieldwise';
import type { Order } from './model.js';

const address = { street: 'Havnegade 12', postcode: '8000', city: 'Aarhus', country: 'DK' } as const;

/** A valid order that is too small for a card. */
export const sampleOrder: Incomplete<Data<typeof Order>> = {
  customer: { firstName: 'Alex', surname: 'Jensen', email: 'alex@example.com', creditLimit: 500 },
  paymentType: 'cash',
  billing: address,
  shipping: address,
  lines: [
    { sku: 'PEN-2B', description: 'Pencil, 2B', quantity: 4, price: 0.75 },
    { sku: 'PAD-A5', description: 'Notepad, A5', quantity: 2, price: 3.25 },
  ],
};
