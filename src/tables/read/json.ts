import { TableError } from '../errors.js';
import { pastLimit, type TableLimits } from '../limits.js';
import { parseRecord } from './json-text.js';
import { endOfWholeLines, lineEnds } from './lines.js';
import type { JsonRecord } from './table.js';

/** One record a line. */
export async function* readJsonLines(text: AsyncIterable<string>, limits: TableLimits): AsyncGenerator<JsonRecord[]> {
  let pending = '';
  let line = 1;
  const parse = (lines: string[]): JsonRecord[] => {
    const first = line;
    line += lines.length;
    return lines.flatMap((record, index) => (record.trim() ? [parseRecord(record, first + index, limits)] : []));
  };
  for await (const chunk of text) {
    const end = endOfWholeLines(chunk);
    if (end > 0) {
      yield parse((pending + chunk.slice(0, end)).split(lineEnds).slice(0, -1));
      pending = '';
    }
    pending += chunk.slice(end);
    if (pending.length > limits.recordLength) throw pastLimit('The length of this line', 'recordLength', limits, line);
  }
  yield parse(pending.split(lineEnds));
}

/** The items of an array, one at a time, or else objects that stand alone or one after another. */
export async function* readJson(text: AsyncIterable<string>, limits: TableLimits): AsyncGenerator<JsonRecord[]> {
  const splitter = new RecordSplitter(limits);
  for await (const chunk of text) yield splitter.push(chunk);
  splitter.end();
}

/** Finds where each record starts and ends by counting brackets. `JSON.parse` judges what lies between. */
class RecordSplitter {
  private line = 1;
  private previous = '';
  /** What may come next between records. */
  private expects: 'start' | 'firstItem' | 'item' | 'comma' | 'object' | 'nothing' = 'start';
  private record: { line: number; text: string } | undefined;
  private depth = 0;
  private inString = false;
  private escaped = false;

  constructor(private readonly limits: TableLimits) {}

  push(chunk: string): JsonRecord[] {
    const records: JsonRecord[] = [];
    let start = 0;
    const finish = ({ text, line }: { line: number; text: string }, end: number): void => {
      records.push(parseRecord(text + chunk.slice(start, end), line, this.limits));
      this.record = undefined;
    };
    for (let index = 0; index < chunk.length; index++) {
      const character = chunk.charAt(index);
      if (character === '\r' || (character === '\n' && this.previous !== '\r')) this.line++;
      this.previous = character;
      // A bare value such as 12 ends only where the next thing starts.
      if (this.record && this.depth === 0 && !this.inString && ',]'.includes(character)) finish(this.record, index);
      if (!this.record && this.startsRecord(character)) {
        this.record = { line: this.line, text: '' };
        start = index;
      }
      if (this.record && this.closesRecord(character)) finish(this.record, index + 1);
    }
    if (this.record) {
      this.record.text += chunk.slice(start);
      if (this.record.text.length > this.limits.recordLength) {
        throw pastLimit('The length of this record', 'recordLength', this.limits, this.record.line);
      }
    }
    return records;
  }

  end(): void {
    if (!this.record && (this.expects === 'object' || this.expects === 'nothing')) return;
    const message = 'The JSON ends too soon: the file is cut short, or a bracket or quote is not closed.';
    throw new TableError('unreadable', message, this.record?.line ?? this.line);
  }

  private startsRecord(character: string): boolean {
    if (' \t\r\n'.includes(character)) return false;
    const { expects } = this;
    if (expects === 'start' && character === '[') this.expects = 'firstItem';
    else if ((expects === 'firstItem' || expects === 'comma') && character === ']') this.expects = 'nothing';
    else if (expects === 'comma' && character === ',') this.expects = 'item';
    else if ((expects === 'start' || expects === 'object') && character === '{') {
      this.expects = 'object';
      return true;
    } else if ((expects === 'firstItem' || expects === 'item') && !',]/'.includes(character)) {
      this.expects = 'comma';
      return true;
    } else throw new TableError('unreadable', `This is not valid JSON: ${this.explain(character)}.`, this.line);
    return false;
  }

  private explain(character: string): string {
    if (character === '/') return 'it cannot hold comments';
    if (character === '`') return 'remove the code fence (```) around it';
    if (this.expects === 'item' && character === ']') return 'remove the comma after the last record';
    if (this.expects === 'comma') return 'a comma is missing between records';
    return `${JSON.stringify(character)} is out of place. Write an array of records, or one record`;
  }

  private closesRecord(character: string): boolean {
    if (this.inString) {
      // No string holds a line end, so a missing quote spoils one line and not the rest of the file.
      this.inString = (this.escaped || character !== '"') && character !== '\n' && character !== '\r';
      this.escaped = !this.escaped && character === '\\';
    } else if (character === '"') this.inString = true;
    else if (character === '{' || character === '[') {
      if (++this.depth > this.limits.depth) throw pastLimit('The nesting', 'depth', this.limits, this.line);
    } else if ((character === '}' || character === ']') && this.depth > 0) return --this.depth === 0;
    return false;
  }
}
