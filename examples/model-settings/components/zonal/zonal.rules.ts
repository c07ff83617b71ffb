import { unique } from 'fieldwise';
import { ZonalDeductible } from './model.js';

export const zoneAndLineOnce = unique([ZonalDeductible.zone, ZonalDeductible.line], {
  on: ZonalDeductible.line,
  message: 'This zone has this line of business twice',
});
