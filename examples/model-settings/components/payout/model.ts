import { choice, decimal, entity, flag, list, nested } from 'fieldwise';
import { percentage } from '../percentage.js';

export const MAX_STEPS = 200;

export const Step = entity('Step', {
  lower: decimal({ label: 'Lower limit' }),
  upper: decimal({ label: 'Upper limit', required: true, min: 0, scale: 2 }),
  payout: percentage('Payout'),
});

export const Payout = entity('Payout', {
  applies: flag(),
  type: choice(['none', 'franchise', 'step'], {
    label: 'Payout type',
    required: true,
    labels: { none: 'None', franchise: 'Franchise', step: 'Step payout' },
  }),
  franchise: percentage('Franchise'),
  steps: list(Step, { minItems: 1, maxItems: MAX_STEPS }),
});

export const payout = { payout: nested(Payout, { label: 'Franchise or step payout' }) };
