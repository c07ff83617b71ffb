import { Scope } from 'fieldwise/react';
import type { ReactNode } from 'react';
import { AddressPanel } from '../components/address.js';
import { CustomerPanel } from '../components/customer.js';
import { LinesPanel } from '../components/lines.js';
import { PaymentPanel } from '../components/payment.js';
import { TotalsPanel } from '../components/totals.js';
import { Order } from '../model.js';

export interface Part {
  readonly title: string;
  readonly content: ReactNode;
  /** The members of the order that it is brought back for, when somebody follows a problem's link. */
  readonly members: readonly string[];
  readonly isWide?: boolean;
}

/** What a screen can be made of. */
export const parts: readonly Part[] = [
  { title: 'Customer', members: ['customer'], content: <CustomerPanel /> },
  { title: 'Payment', members: ['paymentType', 'purchaseOrder'], content: <PaymentPanel /> },
  { title: 'Lines', members: ['lines'], content: <LinesPanel />, isWide: true },
  { title: 'Totals', members: ['subtotal', 'discount', 'total'], content: <TotalsPanel />, isWide: true },
  {
    title: 'Billing address',
    members: ['billing'],
    content: (
      <Scope at={Order.billing}>
        <AddressPanel />
      </Scope>
    ),
  },
  {
    title: 'Shipping address',
    members: ['shipping'],
    content: (
      <Scope at={Order.shipping}>
        <AddressPanel />
      </Scope>
    ),
  },
];
