import { all, error, filled, rule } from 'fieldwise';
import { Credit } from './credit/model.js';
import { ZonalDeductible } from './zonal/model.js';

/** Neither component knows the other, and no model names this rule: it runs wherever both are. */
export const zonalWithinLimit = rule([all(ZonalDeductible.deductible), filled(Credit.limit)], (deductibles, limit) =>
  deductibles.map((deductible, row) =>
    deductible !== null && deductible > limit
      ? error('A zonal deductible must not exceed the credit limit of {limit}', { row, params: { limit } })
      : undefined,
  ),
);
