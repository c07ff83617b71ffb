import { entity, nested } from 'fieldwise';
import { percentage } from '../percentage.js';

export const Credit = entity('Credit', { limit: percentage('Limit'), deductible: percentage('Deductible') });

/** Spread into a model's settings. Having one name in every model is what keeps its values when the model changes. */
export const credit = { credit: nested(Credit, { label: 'Credit deductible' }) };
