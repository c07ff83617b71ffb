import type { Writable } from 'node:stream';

const batchSize = 32_768;

/** Thrown to stop the check when nobody reads its output any more, as after `| head`. */
export class ClosedPipe extends Error {}

/** Writes in batches, and waits for a slow reader, so that a million problems never pile up in memory. */
export class Output {
  private pending = '';
  private failure: NodeJS.ErrnoException | undefined;

  constructor(
    private readonly stream: Writable,
    private readonly immediate: boolean,
  ) {
    stream.on('error', (error) => (this.failure = error));
  }

  write(text: string): Promise<void> | undefined {
    this.pending += text;
    return this.immediate || this.pending.length >= batchSize ? this.flush() : undefined;
  }

  async flush(): Promise<void> {
    const text = this.pending;
    this.pending = '';
    if (text !== '' && !this.failure) {
      const written = new Promise<Error | null | undefined>((resolve) => this.stream.write(text, resolve));
      this.failure ??= (await written) ?? undefined;
    }
    if (this.failure) throw this.failure.code === 'EPIPE' ? new ClosedPipe() : this.failure;
  }
}
