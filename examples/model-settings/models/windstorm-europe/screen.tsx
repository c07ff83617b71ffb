import { Field } from 'fieldwise/react';
import type { ReactElement } from 'react';
import { Panel } from '../../components/panel.js';
import { PayoutPanel } from '../../components/payout/panel.js';
import { ZonalPanel } from '../../components/zonal/panel.js';
import { Storms } from './settings.js';

export function Screen(): ReactElement {
  return (
    <>
      <Panel title="Storms">
        <Field of={Storms.hoursClause} className="short" />
        <Field of={Storms.stormSurge} />
      </Panel>
      <ZonalPanel />
      <PayoutPanel />
    </>
  );
}
