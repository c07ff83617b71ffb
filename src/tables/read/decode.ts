import { TableError } from '../errors.js';
import { joinBytes, peek } from './source.js';

const lineFeed = 10;
const carriageReturn = 13;

/** Turns bytes into text: by the byte-order mark, else by `encoding`, else UTF-16, UTF-8 or Windows-1252 as they fit. */
export async function* decode(bytes: AsyncIterable<Uint8Array>, encoding?: string): AsyncGenerator<string> {
  const { head, all } = await peek(bytes, 512);
  const start = joinBytes(head).subarray(0, 512);
  const label = markedEncoding(start) ?? encoding ?? unmarkedUtf16(start);
  let first = true;
  for await (const text of label ? decodeAs(label, all) : decodeWestern(all)) {
    if (text === '') continue;
    yield first ? text.replace(/^\uFEFF+/, '') : text;
    first = false;
  }
}

function markedEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff)) {
    throw new TableError('unreadable', 'The file is in UTF-32. Save it as UTF-8.');
  }
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  return a === 0xfe && b === 0xff ? 'utf-16be' : undefined;
}

/** Separators and digits leave every other byte zero. */
function unmarkedUtf16(start: Uint8Array): string | undefined {
  const zeros = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) <= start.length / 4 || Math.min(even, odd) > start.length / 16) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

async function* decodeAs(label: string, bytes: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const attempt = <T>(step: () => T, message: string): T => {
    try {
      return step();
    } catch {
      throw new TableError('unreadable', message);
    }
  };
  const decoder = attempt(
    () => new TextDecoder(label, { fatal: true }),
    `The encoding "${label}" is not known. Use a name such as utf-8, windows-1250 or shift_jis.`,
  );
  const damaged = `The file is not valid ${decoder.encoding}: it is cut short, or --encoding should name another.`;
  for await (const chunk of bytes) yield attempt(() => decoder.decode(chunk, { stream: true }), damaged);
  yield attempt(() => decoder.decode(), damaged);
}

/** The first accent may come a million rows in, so the choice is made line by line, not once for the file. */
async function* decodeWestern(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let rest: Uint8Array = new Uint8Array();
  for await (const chunk of bytes) {
    const joined = joinBytes([rest, chunk]);
    const end = safeEnd(joined);
    rest = joined.subarray(end);
    yield decodeLines(joined.subarray(0, end));
  }
  yield decodeLines(rest);
}

/** After the last line end, or within a very long line, before the last character. */
function safeEnd(bytes: Uint8Array): number {
  const lineEnd = bytes.findLastIndex(isLineEnd) + 1;
  if (lineEnd > 0 || bytes.length < 65_536) return lineEnd;
  return bytes.findLastIndex((byte, index) => (byte & 0xc0) !== 0x80 || index <= bytes.length - 4);
}

function isLineEnd(byte: number | undefined): boolean {
  return byte === lineFeed || byte === carriageReturn;
}

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return utf8.decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeLines(bytes: Uint8Array): string {
  let text = asUtf8(bytes);
  if (text !== undefined) return text;
  const windows = new TextDecoder('windows-1252');
  text = '';
  for (let start = 0, end = 1; end <= bytes.length; end++) {
    if (end < bytes.length && !isLineEnd(bytes[end - 1])) continue;
    const line = bytes.subarray(start, end);
    // Without `stream`, Node 20 reads Windows-1252 as Latin-1 and loses the euro sign.
    text += asUtf8(line) ?? windows.decode(line, { stream: true });
    start = end;
  }
  return text;
}
