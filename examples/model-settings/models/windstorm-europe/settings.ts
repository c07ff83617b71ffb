import { allowed, entity, flag, integer } from 'fieldwise';
import { payout } from '../../components/payout/model.js';
import { zonal, ZonalDeductible } from '../../components/zonal/model.js';

export const Storms = entity('Storms', {
  hoursClause: integer({
    required: true,
    min: 24,
    max: 168,
    description: 'The longest that one event lasts, in hours',
  }),
  stormSurge: flag(),
});

export const Settings = entity('WindstormEurope', { storms: Storms, ...zonal, ...payout });

export const zones = allowed(
  ZonalDeductible.zone,
  [],
  () => ['Benelux', 'France', 'Germany', 'Nordics', 'UK and Ireland'],
  { message: 'Choose a zone of Europe' },
);
