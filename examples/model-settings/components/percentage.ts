import { decimal, type Kind } from 'fieldwise';

export const percentage = (label: string): Kind<number, true> =>
  decimal({ label, required: true, min: 0, max: 100, scale: 2 });
