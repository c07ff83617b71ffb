import type { CheckOptions } from '../tables/index.js';

export function requireAllFields({ fields }: CheckOptions): void {
  if (fields === 'present') throw new Error('A schema checks a document as a whole. --fields present is for tables.');
}
