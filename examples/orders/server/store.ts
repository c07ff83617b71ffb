import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import writeFileAtomic from 'write-file-atomic';

/** A list in a JSON file, for one process. A record counts only once it is on disk. */
export class Store<T> {
  readonly #file: string;
  #records: readonly T[];
  #queue: Promise<unknown> = Promise.resolve();

  private constructor(file: string, records: readonly T[]) {
    this.#file = file;
    this.#records = records;
  }

  static async open<T>(file: string): Promise<Store<T>> {
    try {
      const records: unknown = existsSync(file) ? JSON.parse(await readFile(file, 'utf8')) : [];
      if (!Array.isArray(records)) throw new Error('It does not hold a list.');
      return new Store(file, records as T[]);
    } catch (cause) {
      throw new Error(`${file} cannot be read. Mend it, or remove it to start afresh. ${String(cause)}`, { cause });
    }
  }

  get records(): readonly T[] {
    return this.#records;
  }

  /** `make` runs when the earlier writes are done, so it sees them. It returns `undefined` to add nothing. */
  add<Made extends T | undefined>(make: () => Made): Promise<Made> {
    const adding = this.#queue.then(async () => {
      const record = make();
      if (record === undefined) return record;
      const records = [...this.#records, record];
      await writeFileAtomic(this.#file, JSON.stringify(records, null, 2), { mode: 0o600 });
      this.#records = records;
      return record;
    });
    this.#queue = adding.catch(() => undefined);
    return adding;
  }

  async settled(): Promise<void> {
    await this.#queue;
  }
}
