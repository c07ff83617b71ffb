import type { Scope } from 'fieldwise';
import Papa from 'papaparse';
import { MAX_STEPS, Payout, Step } from './model.js';

/** A spreadsheet's copied cells, without blank rows, blank columns or a row of headings. */
export function cellsIn(clipboard: string): string[][] {
  const { data } = Papa.parse<string[]>(clipboard, { delimiter: '\t', skipEmptyLines: 'greedy' });
  const rows = data.length > 1 && !/\p{Nd}/u.test(data[0]?.join('') ?? '') ? data.slice(1) : data;
  const used = new Set(rows.flatMap((cells) => cells.flatMap((cell, column) => (cell.trim() ? column : []))));
  const columns = [...used].sort((one, other) => one - other);
  return rows.map((cells) => columns.map((column) => cells[column]?.trim() ?? ''));
}

/**
 * Replaces the steps from `start` on, as one edit, and says what happened. The cells go in as typed text, so one that
 * is no number stays there to be mended.
 */
export function pasteSteps(scope: Scope, rows: readonly string[][], start: number): string {
  const width = rows[0]?.length;
  if (width !== 2 && width !== 3) return 'Nothing was pasted. Copy two columns: upper limit and payout.';
  if (start + rows.length > MAX_STEPS) return `Nothing was pasted. The table holds at most ${MAX_STEPS} steps.`;

  const steps = scope.list(Payout.steps);
  scope.form.batch(() => {
    while (steps.length > start + rows.length) steps.remove(steps.length - 1);
    for (const [offset, cells] of rows.entries()) {
      const [upper = '', payout = ''] = cells.slice(-2);
      const step = steps.rows[start + offset] ?? steps.add();
      for (const [column, text] of [
        [Step.upper, upper],
        [Step.payout, payout.replace(/\s*%$/, '')],
      ] as const) {
        step.field(column).input(text);
        step.field(column).blur();
      }
    }
  });
  const pasted = `Pasted ${rows.length} ${rows.length === 1 ? 'step' : 'steps'}.`;
  return width === 3 ? `${pasted} The first column was left out: each lower limit is the upper limit above.` : pasted;
}
