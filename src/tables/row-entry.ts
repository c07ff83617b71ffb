import type { Plain } from '../model/data.js';
import { UNREADABLE } from '../validator/node.js';
import type { Column } from './columns.js';
import { neutral, type Converter } from './converter.js';
import type { Entry, Unconverted } from './entries.js';
import { excerpt, type Remark } from './problem.js';
import type { Row } from './read/table.js';
import type { RecordMaker } from './record-maker.js';

/** What all the rows of a file share. */
export interface Layout {
  columns: ReadonlyMap<string, Column>;
  /** What a column that the file lacks would be called, by path. */
  headings: ReadonlyMap<string, string>;
  makeRecord: RecordMaker;
  /** What a value holds in place of text that could not be converted. */
  unreadable: typeof UNREADABLE | undefined;
}

/** A row whose cells have been read by their fields' kinds. */
export class RowEntry implements Entry {
  readonly line: number;
  readonly fault: Row['fault'];
  readonly value: Plain | undefined;
  unconverted: Unconverted[] | undefined;
  remarks: Remark[] | undefined;

  constructor(
    private readonly row: Row,
    private readonly layout: Layout,
  ) {
    this.line = row.line;
    this.fault = row.fault;
    this.value = row.fault ? undefined : layout.makeRecord(this);
  }

  locate(path: string): ReturnType<Entry['locate']> {
    const { columns, headings } = this.layout;
    const column = columns.get(path) ?? [...columns.values()].find((each) => path.startsWith(`${each.path}.`));
    const text = column && this.row.cells[column.index]?.trim();
    return { line: this.line, column: column?.heading ?? headings.get(path) ?? path, text: excerpt(text ?? '') };
  }

  read(converter: Converter): unknown {
    const { cells, typed } = this.row;
    const text = cells[converter.index];
    if (!text) return undefined;
    const locale = typed?.[converter.index] ? neutral : converter.locale;
    const value = converter.convert(text, locale);
    if (value !== UNREADABLE) return value;
    (this.unconverted ??= []).push({ field: converter.field, text: text.trim(), locale, example: converter.example });
    return this.layout.unreadable;
  }
}
