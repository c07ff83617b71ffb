import Big from 'big.js';
import { get, put } from '../../model/data.js';
import type { Plain } from '../../model/data.js';
import { LongNumber } from './long-number.js';

/** Like `JSON.parse`, but a number that a double would change becomes a `LongNumber`. Bytes are UTF-8 or UTF-16. */
export function parseJson(source: string | Uint8Array | ArrayBuffer): unknown {
  const text = typeof source === 'string' ? source.replace(/^\uFEFF/, '') : decode(new Uint8Array(source));
  const value = parsed(text);
  const quoted = withLongNumbersQuoted(text);
  return quoted.length === text.length ? value : withLongNumbers(value, JSON.parse(quoted));
}

/** The engine's message gives an offset, or else an excerpt of several lines. */
function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const lineAt = (_: string, offset: string): string => `on line ${text.slice(0, Number(offset)).split('\n').length}`;
    const message = (cause as Error).message.replace(/(?:in JSON )?at position (\d+).*/, lineAt).replace(/\s+/g, ' ');
    throw new SyntaxError(message, { cause });
  }
}

function withLongNumbersQuoted(text: string): string {
  let inString = false;
  return text.replace(/\\.|"|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') inString = !inString;
    return inString || token === '"' || fitsDouble(token) ? token : `"${token}"`;
  });
}

/** A long number is where one reading has a number and the other a string. No recursion: depth is not yet checked. */
function withLongNumbers(value: unknown, quoted: unknown): unknown {
  const top = { value };
  const pairs: [Plain, unknown][] = [[top, { value: quoted }]];
  for (const [holder, twin] of pairs) {
    for (const [key, held] of Object.entries(holder)) {
      const other = get(twin, key);
      if (typeof held === 'number' && typeof other === 'string') put(holder, key, new LongNumber(other));
      else if (typeof held === 'object' && held !== null) pairs.push([held as Plain, other]);
    }
  }
  return top.value;
}

/** Like `JSON.stringify`, but a `LongNumber` keeps its digits. */
export function stringifyJson(value: unknown, indent?: number | string): string {
  const plain = JSON.stringify(value, undefined, indent) as string | undefined;
  if (plain === undefined) throw new TypeError(`JSON cannot express ${typeof value}.`);
  let mark = 'long';
  while (plain.includes(mark)) mark += String(Math.random()).slice(2);
  function markLong(this: unknown, key: string, held: unknown): unknown {
    const original = get(this, key);
    return original instanceof LongNumber ? mark + original.digits : held;
  }
  return JSON.stringify(value, markLong, indent).replace(new RegExp(`"${mark}([^"]+)"`, 'g'), '$1');
}

function fitsDouble(token: string): boolean {
  const nearest = Number(token);
  return String(nearest) === token || (Number.isFinite(nearest) && new Big(token).eq(String(nearest)));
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
