import { Field } from 'fieldwise/react';
import type { ReactNode } from 'react';
import { Customer } from '../model.js';

export function CustomerPanel(): ReactNode {
  return (
    <div className="fields">
      <Field of={Customer.firstName} />
      <Field of={Customer.surname} />
      <Field of={Customer.email} />
      <Field of={Customer.creditLimit} />
    </div>
  );
}
