/** Why a file could not be read at all. Faults in single rows are problems instead, and the reading goes on. */
export type TableErrorCode = 'empty' | 'unreadable' | 'limit' | 'ambiguous' | 'header' | 'sheet';

/** The file cannot be checked, so it is neither valid nor invalid. */
export class TableError extends Error {
  override readonly name = 'TableError';

  constructor(
    readonly code: TableErrorCode,
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

export function messageOf(cause: unknown): string {
  return cause instanceof Error ? cause.message : String(cause);
}
