import { columnsOf, type TableProblem } from './problem.js';

export interface SummaryGroup {
  rule: string;
  column: string;
  severity: 'error' | 'warning';
  count: number;
}

export interface Summary {
  records: number;
  errors: number;
  warnings: number;
  /** Problems counted by rule and column: errors first, then the commonest. */
  groups: SummaryGroup[];
}

/** Counts problems without keeping them. */
export class Tally {
  records = 0;
  private readonly counts = { error: 0, warning: 0 };
  private readonly groups = new Map<string, SummaryGroup>();

  add(problem: TableProblem): void {
    const { rule, severity } = problem;
    // Positions in lists are left out, or a long list would make a group for each of its rows.
    const column = columnsOf(problem).replace(/(?<=^|\.)\d+(?=\.)|(?<=\.)\d+(?=,|$)/g, '*');
    const key = `${severity}\0${rule}\0${column}`;
    const group = this.groups.get(key);
    if (group) group.count++;
    else this.groups.set(key, { rule, column, severity, count: 1 });
    this.counts[severity]++;
  }

  get summary(): Summary {
    const groups = [...this.groups.values()].sort((a, b) => a.severity.localeCompare(b.severity) || b.count - a.count);
    return { records: this.records, errors: this.counts.error, warnings: this.counts.warning, groups };
  }
}
