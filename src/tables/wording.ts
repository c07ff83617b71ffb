import { messageFor, type WordingOptions } from '../locale/messages.js';
import type { Problem } from '../rules/outcome.js';
import type { Entry } from './entries.js';
import type { TableField } from './fields.js';
import type { Finding } from './problem.js';

/** "Like 1,234.5" would mislead in a file with decimal commas, so the example follows the file. */
export function withFileExample(problem: Problem, entry: Entry, wording: WordingOptions): Problem {
  if (problem.code !== 'conversion' || wording.locale !== undefined) return problem;
  const cell = entry.unconverted?.find(({ field }) => field.path === problem.paths[0]);
  const kind = cell?.field.kind;
  if (!cell || kind?.example === undefined || !kind.format) return problem;
  // Every file may write its dates the ISO way.
  const example = kind.name === 'date' ? kind.example : kind.format(kind.example, cell.locale);
  const label = cell.field.labels.at(-1) ?? '';
  const unworded = {
    ...problem,
    params: { example },
    message: undefined,
    label,
    kind: { name: kind.name, format: String },
  };
  return { ...problem, message: messageFor(unworded, wording, 'en') };
}

/** What every row would be told, because of columns that the file lacks, is said once. */
export function aboutMissingColumn(problem: Problem): Finding {
  const column = problem.paths.join(', ');
  const message =
    problem.code === 'required'
      ? 'This column is required, and the file lacks it.'
      : `The file has no column for this, so no row passes: ${problem.message}`;
  return { ...problem, column, message, params: { ...problem.params, missingColumn: true } };
}
