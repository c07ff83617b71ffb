import { headingOf, type TableField } from './fields.js';
import { columnLetters, Names } from './names.js';
import { excerpt, type Remark } from './problem.js';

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
  remarks: Remark[];
}

/** Whether a column that matches no field is an error. */
export type Forbids = (heading: string) => boolean;

const mostListed = 20;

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

export function matchColumns(headings: readonly string[], names: Names<TableField>, forbids?: Forbids): Matching {
  const columns = new Map<string, Column>();
  const remarks: Remark[] = [];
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
      remarks.push({ code: 'ambiguousColumn', message, column: heading, params: { paths } });
    } else if (earlier) {
      const message = `"${earlier.heading}" is already the column for ${path}. Remove one of them.`;
      remarks.push({ code: 'duplicateColumn', message, column: heading, paths });
    } else columns.set(path, { index, heading, path });
  });
  const meant = (heading: string): TableField | undefined => names.nearest(heading, ({ path }) => !columns.has(path));
  const forbidden = new Set(unknown.filter(({ index, heading }) => headings[index]?.trim() && forbids?.(heading)));
  for (const isForbidden of [true, false]) {
    const some = unknown.filter((column) => forbidden.has(column) === isForbidden);
    remarks.push(
      ...aboutUnknown(
        some.map(({ heading }) => excerpt(heading)),
        meant,
        isForbidden,
      ),
    );
  }
  return { columns: [...columns.values()], unknown, remarks };
}

function aboutUnknown(
  columns: readonly string[],
  meant: (heading: string) => TableField | undefined,
  forbidden: boolean,
): Remark[] {
  if (columns.length === 0) return [];
  const names = listed(
    columns.map((heading, index) => {
      const field = index < mostListed ? meant(heading) : undefined;
      return field ? `${heading} (did you mean ${headingOf(field)}?)` : heading;
    }),
  );
  const [one, params] = [columns.length === 1, { columns }];
  if (forbidden) {
    const message = `The schema does not allow ${one ? 'this column' : 'these columns'}: ${names}`;
    return [{ code: 'forbiddenColumns', message, params }];
  }
  const subject = one ? 'This column matches no field and was' : 'These columns match no field and were';
  return [{ code: 'unknownColumns', severity: 'warning', message: `${subject} not checked: ${names}`, params }];
}

export function listed(names: readonly string[], most = mostListed): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}
