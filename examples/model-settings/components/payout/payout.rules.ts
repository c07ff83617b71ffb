import { computed, filled, onlyWhen, previous, rule } from 'fieldwise';
import { Payout, Step } from './model.js';

export const payoutApplies = onlyWhen(Payout.type, [Payout.applies], (applies) => applies === true);
export const franchiseChosen = onlyWhen(Payout.franchise, [Payout.type], (type) => type === 'franchise');
export const stepsChosen = onlyWhen(Payout.steps, [Payout.type], (type) => type === 'step');

export const lowerFollowsUpper = computed(Step.lower, [previous(Step.upper)], (upper) => upper ?? 0);

export const limitsRise = rule(
  [filled(Step.lower), filled(Step.upper)],
  (lower, upper) => (upper > lower ? undefined : 'Upper limit must be above the lower limit'),
  { on: Step.upper },
);

export const payoutsNeverFall = rule([filled(Step.payout), previous(Step.payout)], (payout, before) =>
  before !== null && payout < before ? 'Payout must not be less than in the step before' : undefined,
);
