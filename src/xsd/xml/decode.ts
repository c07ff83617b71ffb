import { XmlError } from './error.js';

const DECLARED = /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)["']/;

export function declaredEncoding(text: string): string | undefined {
  return DECLARED.exec(text.replace(/^\uFEFF/, ''))?.[1];
}

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'UTF-8';
  if ((first === 0xff && second === 0xfe) || (first === 0x3c && second === 0)) return 'UTF-16LE';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second === 0x3c)) return 'UTF-16BE';
  return undefined;
}

function encodingOf(bytes: Uint8Array): string {
  const declared = declaredEncoding(String.fromCharCode(...bytes.subarray(0, 200))) ?? 'UTF-8';
  // A declaration that could be read a byte at a time is not in UTF-16, whatever it says: .NET writes such files.
  return markedEncoding(bytes) ?? (/^utf-?16/i.test(declared) ? 'UTF-8' : declared);
}

/** Reads bytes in the encoding that their byte order mark or XML declaration names, and otherwise as UTF-8. */
export function decodeXml(source: Uint8Array | ArrayBuffer): string {
  const bytes = ArrayBuffer.isView(source) ? source : new Uint8Array(source);
  const encoding = encodingOf(bytes);
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new XmlError(`The encoding “${encoding}” is not supported. Save the file as UTF-8`, 1);
  }
  try {
    // Streamed, because Node 20's one-shot path reads windows-1252 as Latin-1 and so loses the euro sign.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    const [readable = ''] = new TextDecoder(encoding).decode(bytes).split('\uFFFD', 1);
    throw new XmlError(
      `The file is not valid ${encoding}. Save it as ${encoding}, or name its encoding in the XML declaration`,
      readable.split('\n').length,
    );
  }
}
