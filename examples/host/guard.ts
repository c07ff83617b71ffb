import type { IncomingMessage } from 'node:http';

const loopbackHost = /^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i;
const readingMethods = new Set(['GET', 'HEAD', 'OPTIONS']);

/**
 * Why a request must be refused, if it must. Listening on loopback is not enough: any page in the visitor's browser
 * can post to it, or point its own host name at it.
 */
export function refusal({ method = 'GET', headers }: IncomingMessage): string | undefined {
  const { host = '', origin, 'sec-fetch-site': site } = headers;
  if (!loopbackHost.test(host)) return 'This server answers only to localhost and 127.0.0.1.';
  if (readingMethods.has(method)) return undefined;

  const foreignOrigin = origin !== undefined && origin !== `http://${host.toLowerCase()}`;
  const foreignSite = site !== undefined && site !== 'same-origin' && site !== 'none';
  return foreignOrigin || foreignSite ? 'Pages of another site may not write to this server.' : undefined;
}
