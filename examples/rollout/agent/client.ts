import { library, validator } from 'fieldwise';
import { codeOf, count, reasonOf } from '../words.js';
import { VolumesAnswer, volumesRoute, type Volume } from './protocol.js';

const answers = validator(library(), VolumesAnswer);

/** The volumes of the agent at `url`. Rejects with a sentence that says what went wrong. */
export async function askAgent(url: string, patienceSeconds = 5): Promise<readonly Volume[]> {
  const signal = AbortSignal.timeout(patienceSeconds * 1000);
  const silent = (thrown: unknown): never => {
    const cause = thrown instanceof Error ? (thrown.cause ?? thrown) : thrown;
    const why = signal.aborted ? `within ${count(patienceSeconds, 'second')}` : `(${codeOf(cause) ?? reasonOf(cause)})`;
    throw new Error(`The agent at ${url} did not answer ${why}`);
  };
  const response = await fetch(url.replace(/\/+$/, '') + volumesRoute, {
    signal,
    redirect: 'manual',
    headers: { 'user-agent': 'rollout' },
  }).catch(silent);
  const body = await response.text().catch(silent);
  if (!response.ok) {
    throw new Error(`The agent at ${url} answered ${volumesRoute} with status ${response.status}`);
  }
  const answer = answers.validate(parseJson(body));
  if (!answer.valid) throw new Error(`What answered at ${url} is not a Rollout agent`);
  return answer.value.volumes;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
