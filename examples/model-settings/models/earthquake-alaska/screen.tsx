import { Field } from 'fieldwise/react';
import type { ReactElement } from 'react';
import { CreditPanel } from '../../components/credit/panel.js';
import { Panel } from '../../components/panel.js';
import { PayoutPanel } from '../../components/payout/panel.js';
import { ZonalPanel } from '../../components/zonal/panel.js';
import { SecondaryPerils } from './settings.js';

export function Screen(): ReactElement {
  return (
    <>
      <Panel title="Secondary perils">
        <div className="fields">
          <Field of={SecondaryPerils.fireFollowing} />
          <Field of={SecondaryPerils.tsunami} />
        </div>
      </Panel>
      <CreditPanel />
      <ZonalPanel />
      <PayoutPanel />
    </>
  );
}
