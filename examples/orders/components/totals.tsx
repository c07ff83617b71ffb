import { Field } from 'fieldwise/react';
import type { ReactNode } from 'react';
import { Order } from '../model.js';

export function TotalsPanel(): ReactNode {
  return (
    <div className="fields totals">
      <Field of={Order.subtotal} />
      <Field of={Order.discount} />
      <Field of={Order.total} className="grand" />
    </div>
  );
}
