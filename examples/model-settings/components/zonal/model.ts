import { choice, entity, list, nested, text } from 'fieldwise';
import { percentage } from '../percentage.js';

export const ZonalDeductible = entity('ZonalDeductible', {
  // Each model says which zones it has.
  zone: text({ required: true }),
  line: choice(['Residential', 'Commercial', 'Industrial', 'Agricultural'], {
    label: 'Line of business',
    required: true,
  }),
  deductible: percentage('Zonal deductible'),
});

export const Zonal = entity('Zonal', { deductibles: list(ZonalDeductible, { label: 'Zones', maxItems: 200 }) });

export const zonal = { zonal: nested(Zonal, { label: 'Zonal deductibles' }) };
