import Papa from 'papaparse';
import { placeOf } from './oed/portfolio.js';
import type { Workspace } from './workspace.js';

/** The file as it is now. Unknown columns are kept, and so is text that is not of its field's type. */
export function toCsv({ form, model }: Workspace, columns: readonly string[]): string {
  const rows = form.value.locations.map((location) => ({ ...location }));
  const release = form.include(...columns.map((column) => `locations.${column}`));
  for (const { row, field } of form.problems.filter(({ code }) => code === 'conversion').map(placeOf)) {
    Object.assign(rows[row] ?? {}, { [field]: form.field(`locations.${row}.${field}`).text });
  }
  release();
  const unknown = new Set<string>();
  for (const row of rows) for (const key in row) if (!(key in model.Location)) unknown.add(key);
  // A spreadsheet would run text that starts like a formula. A negative number is no formula.
  return Papa.unparse(rows, {
    columns: [...columns, ...unknown],
    escapeFormulae: /^(?!-[\d.]+(?:e[+-]?\d+)?$)[=+\-@\t\r]/,
  });
}

export function download(name: string, csv: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob(['\uFEFF', csv], { type: 'text/csv' }));
  link.download = `${name.replace(/\.\w+$/, '')}.csv`;
  link.click();
  URL.revokeObjectURL(link.href);
}
