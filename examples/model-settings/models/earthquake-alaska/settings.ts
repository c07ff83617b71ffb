import { allowed, entity, flag } from 'fieldwise';
import { credit } from '../../components/credit/model.js';
import { payout } from '../../components/payout/model.js';
import { zonal, ZonalDeductible } from '../../components/zonal/model.js';

export const SecondaryPerils = entity('SecondaryPerils', { fireFollowing: flag(), tsunami: flag() });

export const Settings = entity('EarthquakeAlaska', {
  secondaryPerils: SecondaryPerils,
  ...credit,
  ...zonal,
  ...payout,
});

export const zones = allowed(ZonalDeductible.zone, [], () => ['Aleutians', 'Anchorage', 'Interior', 'Southeast'], {
  message: 'Choose a zone of Alaska',
});
