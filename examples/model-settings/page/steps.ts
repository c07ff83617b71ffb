import { splitPath } from 'fieldwise';
import { SETTINGS } from '../plug-ins.js';

export const steps = [
  { title: 'Name', fields: ['name'] },
  { title: 'Peril', fields: ['peril'] },
  { title: 'Region', fields: ['region', 'model'] },
  { title: 'Model settings', fields: [SETTINGS] },
  { title: 'Review', fields: [] },
];

export const REVIEW = steps.length - 1;

export const fieldsOf = (step: number): string[] => steps[step]?.fields ?? [];

export function stepOf(path: string): number {
  const [key = ''] = splitPath(path);
  const step = steps.findIndex(({ fields }) => fields.includes(key));
  return step < 0 ? REVIEW : step;
}
