import { get, isRecord, put, type Plain } from '../model/data.js';
import type { Column } from './columns.js';
import type { Entry, Unconverted } from './entries.js';
import type { TableField } from './fields.js';
import { excerpt } from './problem.js';
import type { Row } from './read/table.js';

/** How one column becomes one field. */
export interface Reader {
  index: number;
  field: TableField;
  locale: string;
}

/** The locale of text that a workbook's typed cells were turned into. */
export const neutral = 'en-US';

/** A row whose cells have been read by their fields' kinds. */
export class RowEntry implements Entry {
  readonly line: number;
  readonly fault: Row['fault'];
  readonly value: Plain = {};
  unconverted: Unconverted[] | undefined;

  constructor(
    private readonly row: Row,
    readers: readonly Reader[],
    private readonly columns: ReadonlyMap<string, Column>,
    unreadable: symbol | undefined,
  ) {
    this.line = row.line;
    this.fault = row.fault;
    if (!row.fault) for (const reader of readers) this.read(reader, unreadable);
  }

  locate(path: string): ReturnType<Entry['locate']> {
    const column =
      this.columns.get(path) ?? [...this.columns.values()].find((each) => path.startsWith(`${each.path}.`));
    const text = column && this.row.cells[column.index]?.trim();
    return { line: this.line, column: column?.heading ?? path, text: excerpt(text ?? '') };
  }

  private read(reader: Reader, unreadable: symbol | undefined): void {
    const text = this.row.cells[reader.index]?.trim();
    if (!text) return;
    const { kind, keys, inCase } = reader.field;
    if (inCase && inCase.tag.reduce<unknown>(get, this.value) !== inCase.name) return;
    const locale = this.row.typed?.[reader.index] ? neutral : reader.locale;
    const value = kind.parse(plainSpelling(text, kind.name), locale);
    if (value === undefined) (this.unconverted ??= []).push({ field: reader.field, text, locale });
    store(this.value, keys, value === undefined ? unreadable : value);
  }
}

/** Undoes what exports do to text: midnight after a date, and accents as separate characters. */
function plainSpelling(text: string, kind: string): string {
  if (kind === 'date')
    return text.length > 10 ? text.replace(/[ T](?:0?0:00(?::00(?:\.0+)?)?Z?|12:00(?::00)?\sAM)$/i, '') : text;
  return kind !== 'integer' && kind !== 'decimal' && /[\u0300-\u036f]/.test(text) ? text.normalize() : text;
}

function store(record: Plain, keys: readonly string[], value: unknown, depth = 0): void {
  const key = keys[depth] ?? '';
  if (depth === keys.length - 1) return put(record, key, value);
  const held = get(record, key);
  const inner = isRecord(held) ? held : {};
  put(record, key, inner);
  store(inner, keys, value, depth + 1);
}
