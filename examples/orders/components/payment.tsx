import { Field } from 'fieldwise/react';
import type { ReactNode } from 'react';
import { Customer, Order } from '../model.js';

export function PaymentPanel(): ReactNode {
  return (
    <div className="fields">
      <Field of={Order.paymentType} type="options" className="full" />
      <Field of={Customer.surname} />
      <Field of={Order.purchaseOrder} />
    </div>
  );
}
