import { enforce, malformed } from './limits.js';
import type { RequestLimits } from './limits.js';

export function readJson(text: string, limits: RequestLimits): unknown {
  measure(text, limits);
  try {
    return JSON.parse(text);
  } catch (thrown) {
    throw malformed('The body is not JSON: {reason}', { reason: (thrown as Error).message });
  }
}

/** Holds the limits on the text, so that nothing past them is ever built. */
function measure(text: string, limits: RequestLimits): void {
  const outerLengths: number[] = [];
  let length = 0;
  let values = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
    } else if (character === '[' || character === '{') {
      enforce(limits, 'depth', outerLengths.push(length));
      enforce(limits, 'values', ++values);
      length = 1;
    } else if (character === ',') {
      enforce(limits, 'listLength', ++length);
      enforce(limits, 'values', ++values);
    } else if (character === ']' || character === '}') length = outerLengths.pop() ?? 0;
  }
}
