import { dictionary, entity, list, nested, text } from 'fieldwise';
import type { Data } from 'fieldwise';

const name = text({ required: true, maxLength: 60, trim: true });

export const Phase = entity('Phase', { name, type: text({ required: true }), parameters: dictionary(text()) });

export const Operation = entity('Operation', {
  name,
  type: text({ required: true }),
  parameters: dictionary(text()),
  phases: list(nested(Phase, { label: 'Phase' }), { minItems: 1, maxItems: 200 }),
});

export const Recipe = entity('Recipe', {
  name,
  notes: text({ maxLength: 2000 }),
  operations: list(nested(Operation, { label: 'Operation' }), { minItems: 1, maxItems: 200 }),
});

export type RecipeData = Data<typeof Recipe>;
