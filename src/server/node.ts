import { isJson, mediaTypeOf } from './body.js';

// Described by shape, so that this entry point needs neither Node nor its types.

/** Node's `IncomingMessage`, or Express's request. */
export interface NodeRequest {
  readonly method?: string | undefined;
  readonly url?: string | undefined;
  readonly originalUrl?: string | undefined;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly readableEnded: boolean;
  /** What a body parser has left. */
  readonly body?: unknown;
  iterator(options: { destroyOnReturn: boolean }): AsyncIterator<unknown>;
  resume(): unknown;
}

/** Node's `ServerResponse`, or Express's response. */
export interface NodeResponse {
  statusCode: number;
  setHeader(name: string, value: string): unknown;
  appendHeader(name: string, value: string): unknown;
  end(body: Uint8Array): unknown;
}

/** A standard `Request` for Node's. Its URL has the path and the query; the host is always `localhost`. */
export function toRequest(incoming: NodeRequest): Request {
  const { method = 'GET', originalUrl, url = '/' } = incoming;
  const headers = new Headers();
  for (const [name, values = []] of Object.entries(incoming.headers))
    if (!name.startsWith(':')) for (const value of [values].flat()) headers.append(name, value);
  let body: BodyInit | null = null;
  if (method !== 'GET' && method !== 'HEAD')
    body = incoming.readableEnded ? rewritten(incoming.body, headers) : streamOf(incoming);
  const init = { method, headers, body, duplex: 'half' };
  return new Request(`http://localhost/${(originalUrl ?? url).replace(/^\//, '')}`, init);
}

export async function sendResponse(outgoing: NodeResponse, response: Response): Promise<void> {
  const body = new Uint8Array(await response.arrayBuffer());
  outgoing.statusCode = response.status;
  for (const [name, value] of response.headers) {
    if (name === 'set-cookie' || name === 'vary') outgoing.appendHeader(name, value);
    else outgoing.setHeader(name, value);
  }
  outgoing.end(body);
}

function streamOf(incoming: NodeRequest): ReadableStream {
  // Destroying the request would close the connection before the refusal could be sent.
  const chunks = incoming.iterator({ destroyOnReturn: false });
  return new ReadableStream(
    {
      async pull(controller) {
        const next = await chunks.next();
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
      async cancel() {
        await chunks.return?.();
        incoming.resume();
      },
    },
    { highWaterMark: 0 },
  );
}

/** Writes out again what `express.json()` and its kin have read. */
function rewritten(parsed: unknown, headers: Headers): BodyInit {
  headers.delete('content-length');
  headers.delete('content-encoding');
  const type = mediaTypeOf(headers.get('content-type'));
  if (parsed instanceof Uint8Array) return new Uint8Array(parsed);
  if (typeof parsed === 'string') return parsed;
  if (parsed !== undefined && isJson(type)) {
    // In a stream, so that data too deep to write is an unreadable body and not an exception.
    return new ReadableStream({
      pull(controller) {
        controller.enqueue(new TextEncoder().encode(JSON.stringify(parsed)));
        controller.close();
      },
    });
  }
  if (parsed && type === 'application/x-www-form-urlencoded') return new URLSearchParams(controlsIn(parsed, []));
  throw new TypeError("The request's body has been read already. Take the middleware that read it off this route.");
}

function controlsIn(parsed: unknown, keys: readonly string[]): string[][] {
  if (typeof parsed !== 'object' || parsed === null) return [[keys.join('.'), String(parsed)]];
  const isRepeated = Array.isArray(parsed) && parsed.every((value) => typeof value === 'string');
  return Object.entries(parsed).flatMap(([key, value]) => controlsIn(value, isRepeated ? keys : [...keys, key]));
}
