/** `skipped` never started; `interrupted` was ended by Ctrl-C or a signal. A timeout is `failed`. */
export type Status = 'succeeded' | 'failed' | 'interrupted' | 'skipped';

export interface Result {
  success: boolean;
  status: Status;
  message: string;
  /** `null` in a dry run, and for what was skipped. So are the times of what was skipped. */
  logFile: string | null;
  startedAt: Date | null;
  endedAt: Date | null;
}

export interface TargetResult extends Result {
  target: string;
}

export interface TaskResult extends Result {
  type: string;
  description: string;
  /** Empty unless the task is per target. */
  targets: TargetResult[];
}

/** The version of the layout of `result.json`, for the programs that read it. */
export const resultFormat = 1;

export interface RunResult extends Result {
  format: typeof resultFormat;
  tasks: TaskResult[];
}

export function skipped(message: string): Result {
  return { success: false, status: 'skipped', message, logFile: null, startedAt: null, endedAt: null };
}

export function ended(status: Status, message: string, logFile: string | null, startedAt: Date): Result {
  return { success: status === 'succeeded', status, message, logFile, startedAt, endedAt: new Date() };
}

/** A whole succeeds only if all its parts do. */
export function statusOf(parts: readonly Result[], signal: AbortSignal): Status {
  if (parts.every((part) => part.success)) return 'succeeded';
  return signal.aborted ? 'interrupted' : 'failed';
}
