import { get, isRecord, put, type Plain } from '../model/data.js';
import { splitPath } from '../model/path.js';
import type { Entry } from './entries.js';
import { excerpt, type Remark } from './problem.js';
import { lineFinder } from './read/json-text.js';
import type { JsonRecord, JsonTable } from './read/table.js';

/** How a record's keys relate to a model. */
interface KeyMatcher {
  /** The member that a key stands for. */
  memberFor(key: string): string | undefined;
  /** What to say of a key that stands for none, unless it has been said. */
  aboutUnknown(key: string): Remark | undefined;
}

/** A JSON record. Its values have their types already, so nothing is converted. */
class JsonEntry implements Entry {
  readonly line: number;
  readonly fault: JsonRecord['fault'];
  readonly value: unknown;
  remarks: Remark[] | undefined;
  /** For each member that the record spells another way, its spelling. */
  private spellings: Map<string, string> | undefined;
  private lineOf: ((keys: readonly string[]) => number) | undefined;

  constructor(
    private readonly written: JsonRecord,
    readonly record: number | undefined,
    matcher?: KeyMatcher,
  ) {
    const { line, fault, value } = written;
    this.line = line;
    this.fault = fault;
    this.value = value;
    if (!matcher || !isRecord(value)) return;
    let renamed: Plain | undefined;
    for (const key of Object.keys(value)) {
      const member = matcher.memberFor(key);
      const remark = member === undefined ? matcher.aboutUnknown(key) : undefined;
      if (remark) (this.remarks ??= []).push({ ...remark, line: (this.lineOf ??= lineFinder(written))([key]) });
      if (member === undefined || Object.hasOwn(value, member)) continue;
      put((renamed ??= { ...value }), member, value[key]);
      (this.spellings ??= new Map()).set(member, key);
    }
    this.value = renamed ?? value;
  }

  locate(path: string): ReturnType<Entry['locate']> {
    const keys = splitPath(path).map((key, depth) => (depth === 0 ? (this.spellings?.get(key) ?? key) : key));
    const value = keys.reduce(get, this.written.value);
    this.lineOf ??= lineFinder(this.written);
    return { line: this.lineOf(keys), column: keys.join('.'), text: excerpt(textOf(value)) };
  }
}

export async function* entriesIn(table: JsonTable, matcher?: KeyMatcher): AsyncGenerator<Entry[]> {
  let [count, lastLine] = [0, 0];
  for await (const records of table.records) {
    yield records.map((record, index) => {
      const sharesLine = record.line === lastLine || record.line === records[index + 1]?.line;
      [count, lastLine] = [count + 1, record.line];
      return new JsonEntry(record, sharesLine ? count : undefined, matcher);
    });
  }
}

function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : '';
}
