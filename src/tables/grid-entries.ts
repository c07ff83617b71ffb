import { UNREADABLE } from '../validator/node.js';
import { listed, matchColumns, type Column, type Forbids } from './columns.js';
import type { Entries, Entry } from './entries.js';
import { TableError } from './errors.js';
import type { TableField } from './fields.js';
import type { Names } from './names.js';
import { localesOf, NotationSniffer, type NotatedColumn, type Notation } from './notation.js';
import { excerpt } from './problem.js';
import { isFilled, type Grid } from './read/table.js';
import { neutral, Reader } from './reader.js';
import { RowEntry, type Layout } from './row-entry.js';
import { Strays } from './strays.js';

interface GridOptions {
  fields: readonly TableField[];
  names: Names<TableField>;
  locale: string | undefined;
  lookahead: number;
  forForm: boolean;
  forbids: Forbids | undefined;
}

const notatedKinds = new Map<string, NotatedColumn['holds']>([
  ['integer', 'integer'],
  ['decimal', 'decimal'],
  ['money', 'decimal'],
  ['date', 'date'],
  ['dateTime', 'date'],
]);

export function gridEntries(grid: Grid, { fields, names, locale, lookahead, forForm, forbids }: GridOptions): Entries {
  const { columns, unknown, findings } = matchColumns(grid.header.cells, names, forbids);
  if (columns.length === 0 && !findings.some(({ code }) => code === 'ambiguousColumn')) throw noColumns(grid, fields);
  const byPath = new Map(columns.map((column) => [column.path, column]));
  // A variant's tag is declared before its cases, so in the model's order it is read first.
  const readers = fields.flatMap((field) => {
    const column = byPath.get(field.path);
    return column ? [new Reader(column.index, field, locale ?? neutral)] : [];
  });
  const notated = readers.flatMap(({ index, field: { kind, path } }): NotatedColumn[] => {
    const holds = notatedKinds.get(kind.name);
    return holds ? [{ index, name: byPath.get(path)?.heading ?? path, holds }] : [];
  });
  const layout: Layout = forForm
    ? { readers: [...unknown.map(textReader), ...readers], columns: byPath, template: {}, unreadable: undefined }
    : { readers, columns: byPath, template: templateFor(readers), unreadable: UNREADABLE };
  const sniffer = new NotationSniffer(notated, { delimiter: grid.delimiter, lookahead });

  async function* batches(): AsyncGenerator<Entry[]> {
    const strays = new Strays(grid.header);
    for await (const rows of locale === undefined ? sniffer.settle(grid.rows) : grid.rows) {
      const { numbers, dates } = localesOf(sniffer.notation);
      for (const reader of readers) {
        const { name } = reader.field.kind;
        reader.locale = locale ?? (notatedKinds.get(name) === 'date' ? dates : numbers);
        if (name === 'date') reader.example = sniffer.dateExample;
      }
      yield strays.watch(
        rows,
        rows.map((row) => new RowEntry(row, layout)),
      );
    }
    const last = strays.finish();
    if (last.length > 0) yield last;
  }

  return {
    line: grid.header.line,
    present: readers.map(({ field }) => field),
    fixedColumns: true,
    batches: batches(),
    findings,
    notes: () => notesOn(grid, sniffer.notation),
  };
}

/** Rows that all have one shape are quicker to fill and to check than rows that hold only what is filled in. */
function templateFor(readers: readonly Reader[]): Layout['template'] {
  return Object.fromEntries(readers.flatMap(({ key }) => (key === undefined ? [] : [[key, undefined]])));
}

function textReader({ index, heading }: Omit<Column, 'path'>): Reader {
  const kind = { name: 'text', parse: (text: string) => text };
  return new Reader(index, { path: heading, keys: [heading], labels: [heading], kind }, neutral);
}

function noColumns({ header }: Grid, fields: readonly TableField[]): TableError {
  const found = listed(header.cells.filter(isFilled).map(excerpt), 8);
  const expected = listed(
    fields.map(({ path }) => path),
    8,
  );
  return new TableError(
    'header',
    `No column matches a field. The header reads ${found}, and the fields are ${expected}.`,
    header.line,
  );
}

const delimiterNames: Partial<Record<string, string>> = { ';': 'semicolons', '\t': 'tabs' };

function notesOn({ delimiter = ',', header, sheet = '', otherSheets = [] }: Grid, notation: Notation): string[] {
  return [
    otherSheets.length > 0 && `the sheet "${sheet}" (--sheet picks another: ${listed(otherSheets)})`,
    header.line > 1 && `the header on line ${header.line}`,
    delimiter !== ',' && `${delimiterNames[delimiter] ?? `"${delimiter}"`} between cells`,
    notation.decimalMark === ',' && 'decimal commas',
    notation.dateOrder && `the ${notation.dateOrder === 'dayFirst' ? 'day' : 'month'} first in dates`,
  ].filter((note) => typeof note === 'string');
}
