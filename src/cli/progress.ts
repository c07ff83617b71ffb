import { printable } from './report/text.js';

export interface Terminal {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

const interval = 100;
const barWidth = 24;

/** One line that is redrawn as a file is read. Draws nothing unless it is on a terminal, nor for a quick check. */
export class Progress {
  private drawn = false;
  private lastDrawn: number;

  constructor(
    private readonly terminal: Terminal,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.lastDrawn = now();
  }

  /** `size` is unknown for a pipe. */
  show(file: string, bytes: number, size: number | undefined): void {
    if (!this.terminal.isTTY || this.now() - this.lastDrawn < interval) return;
    this.lastDrawn = this.now();
    const megabytes = `${(bytes / 1e6).toFixed(1)} MB`;
    const line = `${size ? `${bar(Math.min(1, bytes / size))}  ` : ''}${megabytes}  ${printable(file)}`;
    // A line that wraps could not be erased. A terminal that does not know its width says 0.
    const { columns = 0 } = this.terminal;
    this.terminal.write(`\r${line.slice(0, (columns > 0 ? columns : 80) - 1)}\x1b[K`);
    this.drawn = true;
  }

  clear(): void {
    if (this.drawn) this.terminal.write('\r\x1b[K');
    this.drawn = false;
  }
}

function bar(share: number): string {
  const percent = `${String(Math.floor(share * 100))}%`;
  return `${'█'.repeat(Math.floor(share * barWidth)).padEnd(barWidth, '░')} ${percent.padStart(4)}`;
}
