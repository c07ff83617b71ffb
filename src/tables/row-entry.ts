import { get, isRecord, put, type Plain } from '../model/data.js';
import type { Column } from './columns.js';
import type { Entry, Unconverted } from './entries.js';
import { excerpt, type Finding } from './problem.js';
import type { Row } from './read/table.js';
import { blank, neutral, type Reader } from './reader.js';

/** What all the rows of a file share. */
export interface Layout {
  readers: readonly Reader[];
  columns: ReadonlyMap<string, Column>;
  /** Each value starts as a copy of this. */
  template: Plain;
  /** What a value holds in place of text that could not be converted. */
  unreadable: symbol | undefined;
}

/** A row whose cells have been read by their fields' kinds. */
export class RowEntry implements Entry {
  readonly line: number;
  readonly fault: Row['fault'];
  readonly value: Plain;
  unconverted: Unconverted[] | undefined;
  findings: Finding[] | undefined;

  constructor(
    private readonly row: Row,
    private readonly layout: Layout,
  ) {
    this.line = row.line;
    this.fault = row.fault;
    this.value = { ...layout.template };
    if (row.fault) return;
    for (const reader of layout.readers) {
      const text = row.cells[reader.index];
      if (text) this.read(reader, text);
    }
  }

  locate(path: string): ReturnType<Entry['locate']> {
    const { columns } = this.layout;
    const column = columns.get(path) ?? [...columns.values()].find((each) => path.startsWith(`${each.path}.`));
    const text = column && this.row.cells[column.index]?.trim();
    return { line: this.line, column: column?.heading ?? path, text: excerpt(text ?? '') };
  }

  private read(reader: Reader, text: string): void {
    const { field, key } = reader;
    if (field.inCase && field.inCase.tag.reduce<unknown>(get, this.value) !== field.inCase.name) return;
    const locale = this.row.typed?.[reader.index] ? neutral : reader.locale;
    let value = reader.parse(text, locale);
    if (value === blank) return;
    if (value === undefined) {
      (this.unconverted ??= []).push({ field, text: text.trim(), locale, example: reader.example });
      value = this.layout.unreadable;
    }
    if (key === undefined || value === undefined) store(this.value, field.keys, value);
    else this.value[key] = value;
  }
}

function store(record: Plain, keys: readonly string[], value: unknown, depth = 0): void {
  const key = keys[depth] ?? '';
  if (depth === keys.length - 1) {
    put(record, key, value);
    return;
  }
  const held = get(record, key);
  const inner = isRecord(held) ? held : {};
  put(record, key, inner);
  store(inner, keys, value, depth + 1);
}
