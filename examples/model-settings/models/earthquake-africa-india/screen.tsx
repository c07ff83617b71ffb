import { Field } from 'fieldwise/react';
import type { ReactElement } from 'react';
import { CreditPanel } from '../../components/credit/panel.js';
import { Panel } from '../../components/panel.js';
import { PayoutPanel } from '../../components/payout/panel.js';
import { Hazard } from './settings.js';

export function Screen(): ReactElement {
  return (
    <>
      <Panel title="Hazard">
        <Field of={Hazard.sourceModel} className="short" />
      </Panel>
      <CreditPanel />
      <PayoutPanel />
    </>
  );
}
