/** A file's content. A string is the text itself, never a path. */
export type Source = string | Uint8Array | ArrayBuffer | Blob | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/** Small enough that the rows made from one chunk die young, which keeps garbage collection cheap. */
const chunkSize = 65_536;

export async function* chunksOf(source: Source, onProgress?: (bytes: number) => void): AsyncGenerator<Uint8Array> {
  let bytes = 0;
  for await (const piece of piecesOf(source)) {
    for (let start = 0; start < piece.length; start += chunkSize) {
      const chunk = piece.subarray(start, start + chunkSize);
      bytes += chunk.length;
      onProgress?.(bytes);
      yield chunk;
    }
  }
}

function piecesOf(source: Source): Iterable<Uint8Array> | AsyncIterable<Uint8Array> {
  if (typeof source === 'string') return [new TextEncoder().encode(source)];
  if (source instanceof Uint8Array) return [source];
  if (source instanceof ArrayBuffer) return [new Uint8Array(source)];
  if ('stream' in source) return drain(source.stream());
  return 'getReader' in source ? drain(source) : source;
}

/** Safari's streams cannot be iterated. */
async function* drain(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel();
  }
}

/** Looks at the first `size` or more bytes, characters or rows of a stream. `all` still yields everything. */
export async function peek<T extends { length: number }>(
  stream: AsyncIterable<T>,
  size: number,
): Promise<{ head: T[]; all: AsyncIterable<T>; close: () => Promise<void> }> {
  const iterator = stream[Symbol.asyncIterator]();
  const head: T[] = [];
  for (let seen = 0; seen < size;) {
    const next = await iterator.next();
    if (next.done) break;
    head.push(next.value);
    seen += next.value.length;
  }
  const close = async (): Promise<void> => {
    await iterator.return?.();
  };
  async function* all(): AsyncGenerator<T> {
    try {
      yield* head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await close();
    }
  }
  return { head, all: all(), close };
}

/** Throws what `tooLarge` gives as soon as there are more than `most`. */
export async function allBytes(
  stream: AsyncIterable<Uint8Array>,
  most: number,
  tooLarge: () => Error,
): Promise<Uint8Array> {
  const { head, close } = await peek(stream, most + 1);
  await close();
  if (lengthOf(head) > most) throw tooLarge();
  return joinBytes(head);
}

function lengthOf(chunks: readonly Uint8Array[]): number {
  return chunks.reduce((length, chunk) => length + chunk.length, 0);
}

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(lengthOf(chunks));
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}
