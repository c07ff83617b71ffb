import type { Problem } from '../rules/outcome.js';
import type { Entry } from './entries.js';
import { fileProblem, type Remark, type TableProblem } from './problem.js';
import { Tally, type Summary } from './summary.js';

export interface CollectOptions {
  /** Is given each problem as it is found, and then `problems` stays empty. Reading waits for a promise. */
  onProblem?: ((problem: TableProblem) => unknown) | undefined;
  /** Is told each time that this many more records have been read. */
  onRecords?: ((count: number) => unknown) | undefined;
}

export interface TableResult extends Summary {
  valid: boolean;
  /** By line. */
  problems: TableProblem[];
  /** How the file was read, where that was not the plain way: `'decimal commas'`. */
  notes: string[];
}

/** Gives one file's problems their places, counts them, and hands them on. */
export class Collector {
  private readonly tally = new Tally();
  private readonly kept: TableProblem[] = [];
  private waiting: TableProblem[] = [];

  constructor(
    private readonly file: string,
    private readonly options: CollectOptions,
  ) {}

  count(records: number): void {
    this.tally.records += records;
    this.options.onRecords?.(records);
  }

  addRemarks(line: number, remarks: readonly Remark[]): void {
    for (const remark of remarks) this.waiting.push(fileProblem(this.file, line, remark));
  }

  add(problem: Problem, entry: Pick<Entry, 'line' | 'locate' | 'record'>): void {
    const [first, ...others] = problem.paths.map((path) => entry.locate(path));
    const { line = entry.line, column = null, text = '' } = first ?? {};
    const placed: TableProblem = { file: this.file, line, column, text, ...problem };
    if (entry.record !== undefined) placed.record = entry.record;
    if (others.length > 0) placed.related = others.map((cell) => ({ column: cell.column, text: cell.text }));
    this.waiting.push(placed);
  }

  /** Rules find a record's problems in the model's order, and a record may span many lines. */
  inLineOrder(addProblems: () => void): void {
    const start = this.waiting.length;
    addProblems();
    for (const problem of this.waiting.splice(start).sort((a, b) => a.line - b.line)) this.waiting.push(problem);
  }

  async flush(): Promise<void> {
    const problems = this.waiting;
    this.waiting = [];
    for (const problem of problems) {
      this.tally.add(problem);
      const handled = this.options.onProblem ? this.options.onProblem(problem) : this.kept.push(problem);
      if (handled instanceof Promise) await handled;
    }
  }

  async finish(notes: string[] = []): Promise<TableResult> {
    if (this.tally.records === 0) {
      this.addRemarks(1, [{ code: 'noRows', severity: 'warning', message: 'The file holds no records.' }]);
    }
    await this.flush();
    const { summary } = this.tally;
    return { valid: summary.errors === 0, ...summary, problems: this.kept.sort((a, b) => a.line - b.line), notes };
  }
}
