import { filledWidth, isFilled, type Row } from './table.js';

/** Tells whether a cell names a column that the caller expects. */
export type IsColumn = (name: string) => boolean;

/** How many rows, not counting empty ones, are searched for the header. */
export const headerSearch = 50;

export interface HeaderGuess {
  header: Row;
  /** How many of its cells name expected columns. */
  known: number;
}

/** The header is the first row that names the most expected columns, or else the first that is as wide as the table. */
export function findHeader(rows: readonly Row[], isColumn?: IsColumn): HeaderGuess | undefined {
  const candidates = rows.slice(0, headerSearch);
  const counts = candidates.map((row) => (isColumn ? new Set(row.cells.filter(isColumn)).size : 0));
  const known = Math.max(0, ...counts);
  const header = known > 0 ? candidates[counts.indexOf(known)] : firstFullRow(candidates);
  return header && { header, known };
}

function firstFullRow(rows: readonly Row[]): Row | undefined {
  const width = commonest(rows.map(filledWidth));
  return rows.find((row) => filledWidth(row) >= width && row.cells.filter(isFilled).length > width / 2) ?? rows[0];
}

/** Of equally common numbers, the greatest. */
export function commonest(numbers: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].sort(([a, aCount], [b, bCount]) => bCount - aCount || b - a)[0]?.[0] ?? 0;
}
