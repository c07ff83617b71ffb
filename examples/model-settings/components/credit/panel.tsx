import { Field } from 'fieldwise/react';
import type { ReactElement } from 'react';
import { Panel } from '../panel.js';
import { Credit } from './model.js';

export function CreditPanel(): ReactElement {
  return (
    <Panel title="Credit deductible" hint="In percent of the insured value">
      <div className="fields">
        <Field of={Credit.limit} />
        <Field of={Credit.deductible} />
      </div>
    </Panel>
  );
}
