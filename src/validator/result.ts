import type { Problem } from '../rules/outcome.js';

/** What `validate` returns. Its value is built from `source` when it is first read. */
export class Result<Source> {
  readonly valid: boolean;
  readonly problems: readonly Problem[];
  readonly #source: Source;
  readonly #build: (source: Source) => unknown;
  #value: unknown;

  constructor(valid: boolean, problems: readonly Problem[], source: Source, build: (source: Source) => unknown) {
    this.valid = valid;
    this.problems = problems;
    this.#source = source;
    this.#build = build;
  }

  get value(): unknown {
    return (this.#value ??= this.#build(this.#source) ?? {});
  }

  toJSON(): object {
    return { valid: this.valid, problems: this.problems, value: this.value };
  }
}
