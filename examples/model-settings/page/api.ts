import type { ModelInfo, RunFilter, RunSummary, StoredRun } from '../protocol.js';
import type { Lookups } from '../run.js';

type Query = Record<string, string>;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

async function send(path: string, init: RequestInit): Promise<Response> {
  try {
    return await fetch(`/api/${path}`, init);
  } catch (error) {
    throw init.signal?.aborted ? error : new Error('The server could not be reached.', { cause: error });
  }
}

async function ask<Answer>(path: string, query: Query = {}, init: RequestInit = {}): Promise<Answer> {
  const response = await send(`${path}?${new URLSearchParams(query).toString()}`, init);
  if (response.ok) return (await response.json()) as Answer;
  const { detail } = (await response.json().catch(() => ({}))) as { detail?: string };
  throw new Error(`${detail ?? `The server answered ${response.status}`}.`);
}

export const api = {
  perils: (): Promise<string[]> => ask('model-settings/perils'),
  models: (): Promise<ModelInfo[]> => ask('model-settings/models'),
  run: (id: string): Promise<StoredRun> => ask(`runs/${encodeURIComponent(id)}`),
  runs: (filter: RunFilter, limit: number): Promise<RunSummary[]> => ask('runs', { ...filter, limit: String(limit) }),
  count: (filter: RunFilter): Promise<number> => ask('runs/count', { ...filter }),
  deleteRuns: (filter: RunFilter, count: number): Promise<{ deleted: number }> =>
    ask('runs', { ...filter, count: String(count) }, { method: 'DELETE' }),
  /** Saves a new run, or over one version of a stored one. */
  save: (run: unknown, over: RunSummary | undefined): Promise<Response> =>
    send(over ? `runs/${over.id}` : 'runs', {
      method: over ? 'PUT' : 'POST',
      headers: { 'content-type': 'application/json', ...(over && { 'if-match': `"${over.version}"` }) },
      body: JSON.stringify(run),
    }),
};

export function lookupsFor(except = ''): Lookups {
  return {
    perils: (signal) => ask('model-settings/perils', {}, { signal }),
    regions: (peril, signal) => ask('model-settings/regions', { peril }, { signal }),
    models: async (peril, region, signal) =>
      (await ask<ModelInfo[]>('model-settings/models', { peril, region }, { signal })).map(({ id }) => id),
    isNameTaken: (name, signal) => ask('model-settings/name-taken', { name, except }, { signal }),
  };
}
