import type { TableProblem } from '../../tables/problem.js';
import type { Summary } from '../../tables/summary.js';

/** What happened to one file. */
export interface FileOutcome {
  file: string;
  /** How it was read, where that was not the plain way: `'decimal commas'`. */
  notes: readonly string[];
  /** Why it could not be checked to its end. */
  failure?: string;
}

/** Turns a check into text as it runs. Each call gives the text to write next. */
export interface Report {
  problem(problem: TableProblem): string;
  end(summary: Summary, files: readonly FileOutcome[]): string;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** The result in one sentence. It never says valid if a file could not be checked. */
export function verdict({ records, errors, warnings }: Summary, files: readonly FileOutcome[]): string {
  const failures = files.filter((file) => file.failure !== undefined).length;
  const found = [errors > 0 ? counted(errors, 'error') : 'no errors'];
  if (warnings > 0) found.push(counted(warnings, 'warning'));
  const checked = `${counted(records, 'record')} checked: ${found.join(', ')}.`;
  if (failures === 0) return checked;
  return `${counted(failures, 'file')} could not be checked.${records > 0 ? ` ${checked}` : ''}`;
}

export function isValid({ errors }: Summary, files: readonly FileOutcome[]): boolean {
  return errors === 0 && files.every(({ failure }) => failure === undefined);
}

export function howRead({ file, notes }: FileOutcome): string {
  return `${file} was read with ${notes.join(', ')}.`;
}
