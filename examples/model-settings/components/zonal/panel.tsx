import type { ReactElement } from 'react';
import { Grid } from '../grid.js';
import { Panel } from '../panel.js';
import { Zonal, ZonalDeductible } from './model.js';

const columns = {
  Zone: ZonalDeductible.zone,
  'Line of business': ZonalDeductible.line,
  'Deductible (%)': ZonalDeductible.deductible,
};

export function ZonalPanel(): ReactElement {
  return (
    <Panel title="Zonal deductibles" hint="One for each zone and line of business that has its own">
      <Grid of={Zonal.deductibles} noun="zone" columns={columns} />
    </Panel>
  );
}
