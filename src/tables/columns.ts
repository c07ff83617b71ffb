import type { TableField } from './fields.js';
import { columnLetters, Names } from './names.js';
import { excerpt, type Finding } from './problem.js';

/** A column of the file that stands for a field. */
export interface Column {
  index: number;
  heading: string;
  path: string;
}

export interface Matching {
  columns: Column[];
  unknown: Omit<Column, 'path'>[];
  /** What is wrong with the headings themselves. */
  findings: Finding[];
}

/** A heading is a field's path or label, with or without the records above it: `Billing country`, `country`. */
export function fieldNames(fields: readonly TableField[]): Names<TableField> {
  const distinct = [...new Map(fields.map((field) => [field.path, field])).values()];
  return new Names(distinct, ({ keys, labels }) => [
    [keys.join('.')],
    [labels.join(' ')],
    keys.slice(-1),
    labels.slice(-1),
  ]);
}

export function matchColumns(headings: readonly string[], names: Names<TableField>): Matching {
  const columns = new Map<string, Column>();
  const findings: Finding[] = [];
  const unknown: Matching['unknown'] = [];
  const named = headings.findLastIndex((heading) => heading.trim() !== '');
  headings.slice(0, named + 1).forEach((written, index) => {
    const heading = written.trim();
    const paths = names.find(heading).map(({ path }) => path);
    const [path] = paths;
    const earlier = columns.get(path ?? '');
    if (path === undefined) unknown.push({ index, heading: heading || `(column ${columnLetters(index)})` });
    else if (paths.length > 1) {
      const message = `This column could be ${paths.join(' or ')}. Use one of those names.`;
      findings.push({ code: 'ambiguousColumn', message, column: heading, params: { paths } });
    } else if (earlier) {
      const message = `"${earlier.heading}" is already the column for ${path}. Remove one of them.`;
      findings.push({ code: 'duplicateColumn', message, column: heading, paths });
    } else columns.set(path, { index, heading, path });
  });
  if (unknown.length > 0) findings.push(unknownColumns(unknown.map(({ heading }) => excerpt(heading))));
  return { columns: [...columns.values()], unknown, findings };
}

export function unknownColumns(columns: readonly string[]): Finding {
  const subject =
    columns.length === 1 ? 'This column matches no field and was' : 'These columns match no field and were';
  return {
    code: 'unknownColumns',
    severity: 'warning',
    message: `${subject} not checked: ${listed(columns)}`,
    params: { columns },
  };
}

export function listed(names: readonly string[], most = 20): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}
