import { closeSync, openSync, writeSync } from 'node:fs';
import { oneLine } from '../words.js';

export interface Log {
  file: string | null;
  /** Where a program's output goes. */
  output: number | 'ignore';
  write(line: string): void;
  close(): void;
}

/** Writes at once, so that a log is in order with a program's output and is complete after a crash. */
export function openLog(file: string | null): Log {
  if (file === null) return { file, output: 'ignore', write: () => undefined, close: () => undefined };
  const output = openSync(file, 'a');
  let open = true;
  return {
    file,
    output,
    write(line) {
      // Abandoned work may still write, and by then the descriptor could be another file's.
      if (open) writeSync(output, `${new Date().toISOString()} ${oneLine(line)}\n`);
    },
    close() {
      open = false;
      closeSync(output);
    },
  };
}
