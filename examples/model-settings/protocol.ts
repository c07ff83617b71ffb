export interface ModelInfo {
  /** The name of its plug-in folder. */
  id: string;
  name: string;
  description: string;
}

export interface RunInput {
  name: string;
  peril: string;
  region: string;
  model: string;
  /** By component. The model's plug-in says which there are. */
  settings: Record<string, unknown>;
}

export interface RunSummary extends Omit<RunInput, 'settings'> {
  id: string;
  /** Goes up by one with each save. */
  version: number;
  savedAt: string;
}

export interface StoredRun extends RunSummary, RunInput {}

/** An empty part matches every run. */
export interface RunFilter {
  /** Text that the name contains, in any case. */
  name: string;
  peril: string;
}
