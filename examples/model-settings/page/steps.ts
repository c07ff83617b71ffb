import { splitPath, type Group } from 'fieldwise';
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

/** The last of a problem's fields on the latest of their steps. */
export const latestPath = (paths: readonly string[]): string =>
  paths.toSorted((one, other) => stepOf(one) - stepOf(other)).at(-1) ?? '';

/** An error that also has a field on a later step may have to be mended there, so it does not hold the user back. */
export async function canLeave(step: number, fields: Group): Promise<boolean> {
  if (await fields.check()) return true;
  const errors = fields.problems.filter(({ severity }) => severity === 'error');
  return errors.length > 0 && errors.every(({ paths }) => paths.some((path) => stepOf(path) > step));
}
