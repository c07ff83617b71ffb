import Big from 'big.js';
import { LongNumber } from './long-number.js';
import { isObject } from './values.js';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Like `JSON.parse`, but a number that a double would change becomes a `LongNumber`. Bytes are UTF-8 or UTF-16. */
export function parseJson(source: string | Uint8Array): unknown {
  const text = typeof source === 'string' ? source.replace(/^\uFEFF/, '') : decode(source);
  // First as it is, so that a syntax error has its true position.
  const value: unknown = JSON.parse(text);
  const long: LongNumber[] = [];
  const mark = markFor(value);
  const marked = text.replace(STRING_OR_NUMBER, (token) =>
    token.startsWith('"') || fitsDouble(token) ? token : `"${mark()}${long.push(new LongNumber(token)) - 1}"`,
  );
  if (long.length === 0) return value;
  return JSON.parse(marked, (_key, held: unknown) =>
    typeof held === 'string' && held.startsWith(mark()) ? long[Number(held.slice(mark().length))] : held,
  );
}

/** Like `JSON.stringify`, but a `LongNumber` keeps its digits. */
export function stringifyJson(value: unknown, indent?: number | string): string {
  const mark = markFor(value);
  function markLong(this: unknown, key: string, held: unknown): unknown {
    const original: unknown = isObject(this) || Array.isArray(this) ? Reflect.get(this, key) : undefined;
    return original instanceof LongNumber ? mark() + original.digits : held;
  }
  return JSON.stringify(value, markLong, indent).replace(new RegExp(`"${mark()}([^"]+)"`, 'g'), '$1');
}

function fitsDouble(token: string): boolean {
  const nearest = Number(token);
  return String(nearest) === token || (Number.isFinite(nearest) && new Big(token).eq(String(nearest)));
}

/** Gives text that no string in the value holds. */
function markFor(value: unknown): () => string {
  let mark: string | undefined;
  return () => {
    if (mark !== undefined) return mark;
    const written = JSON.stringify(value);
    do mark = `long${Math.random().toString(36).slice(2)}_`;
    while (written.includes(mark));
    return mark;
  };
}

function decode(bytes: Uint8Array): string {
  // JSON starts with an ASCII character, so a zero byte tells UTF-16 even without a byte order mark.
  const [first, second] = bytes;
  const wide = first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe || first === 0 ? 'utf-16be' : undefined;
  try {
    return new TextDecoder(wide ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new SyntaxError('JSON must be saved as UTF-8 or UTF-16.', { cause });
  }
}
