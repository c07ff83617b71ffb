import { columnLetters } from './names.js';
import type { Finding } from './problem.js';
import { filledWidth } from './read/header.js';
import { isFilled, type Row } from './read/table.js';

const totalWords = /^(?:(?:grand |sub-?)?totals?|sum|summe|gesamt|i alt|totaal|totale|合計):?$/i;

/** Watches for what people add around a table, which would otherwise pass without a word. */
export class Strays {
  private readonly width: number;
  private last: Row | undefined;
  private beside: Finding | undefined;

  constructor(header: Row) {
    this.width = filledWidth(header);
  }

  watch(rows: readonly Row[]): void {
    this.last = rows.at(-1) ?? this.last;
    if (this.beside) return;
    const row = rows.find((each) => each.cells.length > this.width && !each.fault && filledWidth(each) > this.width);
    if (!row) return;
    const message = `Column ${columnLetters(filledWidth(row) - 1)} holds something but has no heading, so it was not checked.`;
    this.beside = { code: 'unnamedColumn', severity: 'warning', line: row.line, message };
  }

  get findings(): Finding[] {
    const { last, beside } = this;
    const findings = beside ? [beside] : [];
    if (last && totalWords.test(last.cells.find(isFilled)?.trim() ?? '')) {
      const message = 'This looks like a row of totals, but it was read as a record. Remove it if it is not one.';
      findings.push({ code: 'totalsRow', severity: 'warning', line: last.line, message });
    }
    return findings;
  }
}
