import { get, isRecord, put, type Plain } from '../model/data.js';
import { splitPath } from '../model/path.js';
import type { Entry } from './entries.js';
import { excerpt } from './problem.js';
import { lineFinder } from './read/json-text.js';
import type { JsonRecord, JsonTable } from './read/table.js';

/** A JSON record. Its values have their types already, so nothing is converted. */
class JsonEntry implements Entry {
  readonly line: number;
  readonly fault: JsonRecord['fault'];
  readonly value: unknown;
  /** For each member that the record spells another way, its spelling. */
  private spellings: Map<string, string> | undefined;
  private lineOf: ((keys: readonly string[]) => number) | undefined;

  /** `memberFor` gives the member that a key stands for. */
  constructor(
    private readonly written: JsonRecord,
    readonly record: number | undefined,
    memberFor?: (key: string) => string | undefined,
  ) {
    const { line, fault, value } = written;
    this.line = line;
    this.fault = fault;
    this.value = value;
    if (!memberFor || !isRecord(value)) return;
    let renamed: Plain | undefined;
    for (const key of Object.keys(value)) {
      const member = memberFor(key);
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

export async function* entriesIn(
  table: JsonTable,
  memberFor?: (key: string) => string | undefined,
): AsyncGenerator<Entry[]> {
  let [count, lastLine] = [0, 0];
  for await (const records of table.records) {
    yield records.map((record, index) => {
      const sharesLine = record.line === lastLine || record.line === records[index + 1]?.line;
      [count, lastLine] = [count + 1, record.line];
      return new JsonEntry(record, sharesLine ? count : undefined, memberFor);
    });
  }
}

function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : '';
}
