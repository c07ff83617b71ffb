import type { Problem } from '../rules/outcome.js';

/** A cell of the file, by its column's heading. */
export interface TableCell {
  column: string;
  text: string;
}

/** A problem with its place in a file. Its paths start at its row. */
export interface TableProblem extends Problem {
  file: string;
  /** The line on which the row starts, or the sheet's row. */
  line: number;
  /** For JSON with several records on a line: the number of the record, from 1. */
  record?: number;
  /** The heading of the first column at fault, or `null` for a row or file as a whole. */
  column: string | null;
  /** What is written there. */
  text: string;
  /** The other cells that the problem is about, if it has several paths. */
  related?: TableCell[];
}

export function cellsOf({ column, text, related = [] }: TableProblem): TableCell[] {
  return column === null ? [] : [{ column, text }, ...related];
}

export function columnsOf(problem: TableProblem): string {
  return cellsOf(problem)
    .map(({ column }) => column)
    .join(', ');
}

const longestText = 200;

/** A short copy of a cell. A slice would keep the whole chunk that it was cut from in memory. */
export function excerpt(text: string): string {
  const characters = Array.from(text.slice(0, 2 * longestText + 1));
  return characters.slice(0, longestText).join('') + (characters.length > longestText ? '…' : '');
}

/** What is said about the file itself, before it is given its place. */
export type Remark = Pick<TableProblem, 'code' | 'message'> & Partial<TableProblem>;

export function fileProblem(file: string, line: number, remark: Remark): TableProblem {
  const {
    code,
    rule = `table.${code}`,
    message,
    severity = 'error',
    params = {},
    paths = [],
    column = null,
    text = '',
  } = remark;
  return {
    file,
    line: remark.line ?? line,
    column,
    text: excerpt(text),
    rule,
    code,
    params,
    message,
    severity,
    paths,
  };
}
