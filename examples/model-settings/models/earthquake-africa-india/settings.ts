import { allowed, choice, entity } from 'fieldwise';
import { credit } from '../../components/credit/model.js';
import { payout } from '../../components/payout/model.js';
import { Run } from '../../run.js';

const african = ['East African Rift', 'Maghreb'] as const;
const indian = ['Himalaya', 'Peninsular India'] as const;

export const Hazard = entity('Hazard', { sourceModel: choice([...african, ...indian], { required: true }) });

export const Settings = entity('EarthquakeAfricaIndia', { hazard: Hazard, ...credit, ...payout });

export const sourceOfRegion = allowed(
  Hazard.sourceModel,
  [Run.region],
  (region) => (region === 'India' ? indian : african),
  { message: 'Choose a source model of this region' },
);
