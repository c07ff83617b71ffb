import { messageOf } from '../errors.js';
import { pastLimit, type TableLimits } from '../limits.js';
import { countLineEnds } from './lines.js';
import type { JsonRecord } from './table.js';

/** Parses one record. Bad syntax is the record's fault, so that the records after it are still read. */
export function parseRecord(text: string, line: number, limits: TableLimits): JsonRecord {
  if (text.length > limits.recordLength) throw pastLimit('The length of this record', 'recordLength', limits, line);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    const reason = messageOf(cause);
    const position = Number(/at position (\d+)/.exec(reason)?.[1] ?? 0);
    const message = `This is not valid JSON: ${reason.replace(/(?: in JSON)? at position .*| is not valid JSON$/, '')}`;
    return {
      line: line + countLineEnds(text.slice(0, position)),
      value,
      text,
      fault: { code: 'syntax', message, text },
    };
  }
  if (text.length > 2 * limits.depth && isDeeper(value, limits.depth)) {
    throw pastLimit('The nesting of this record', 'depth', limits, line);
  }
  return { line, value, text };
}

function isDeeper(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((child) => isDeeper(child, levels - 1));
}

interface Place {
  line: number;
  children?: Map<string, Place>;
}

/** Gives the line of the value at a path, or of the nearest value above it that the record has. */
export function lineFinder({ text, line }: Pick<JsonRecord, 'text' | 'line'>): (keys: readonly string[]) => number {
  const root = /[\r\n]/.test(text) ? mapPlaces(text, line) : { line };
  return (keys) => {
    let place = root;
    for (const key of keys) {
      const child = place.children?.get(key);
      if (!child) break;
      place = child;
    }
    return place.line;
  };
}

/** The text has already been parsed, so its tokens are known to be in good order. */
function mapPlaces(text: string, firstLine: number): Place {
  const top = new Map<string, Place>();
  const open = [{ children: top, isList: true }];
  let [line, offset, key, previous] = [firstLine, 0, '', ''];
  for (const { token, index } of tokensIn(text)) {
    line += countLineEnds(text.slice(offset, index));
    offset = index + token.length;
    const parent = open.at(-1);
    if (token === '}' || token === ']') open.pop();
    else if (parent && token !== ',' && token !== ':') {
      if (!parent.isList && previous !== ':') key = String(JSON.parse(token));
      else {
        const place: Place = { line };
        parent.children.set(parent.isList ? String(parent.children.size) : key, place);
        if (token === '{' || token === '[') {
          place.children = new Map();
          open.push({ children: place.children, isList: token === '[' });
        }
      }
    }
    previous = token;
  }
  return top.get('0') ?? { line: firstLine };
}

/** One pattern for a whole string would overflow the stack on a string with millions of escapes. */
function* tokensIn(text: string): Generator<{ token: string; index: number }> {
  const starts = /[{}[\],:"]|[^\s{}[\],:"]+/g;
  for (let match = starts.exec(text); match; match = starts.exec(text)) {
    let end = starts.lastIndex;
    if (match[0] === '"') {
      while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
      starts.lastIndex = ++end;
    }
    yield { token: text.slice(match.index, end), index: match.index };
  }
}
