import type { TableLimits } from '../limits.js';
import { findHeader, headerSearch, type IsColumn } from './header.js';
import { dropLines } from './lines.js';
import { RowSplitter } from './split-rows.js';
import { holdsSomething } from './table.js';

const delimiters = [',', ';', '\t', '|'];

export function isDelimiter(text: string): boolean {
  return /^[^"\r\n]$/.test(text);
}

/** Excel's `sep=;` line. Once Excel has saved such a file again, the line is quoted or padded with separators. */
export function declaredDelimiter(sample: string): string | undefined {
  return /^"?sep=([^\r\n"])"?[,;\t ]*(?:[\r\n]|$)/i.exec(sample)?.[1];
}

/** The delimiter under which the header names the most expected columns, and then the most rows fit the header. */
export function sniffDelimiter(sample: string, limits: TableLimits, isColumn?: IsColumn): string {
  const start = sample.slice(0, sample.length - dropLines(sample, 4 * headerSearch).length);
  const scores = delimiters.map((delimiter) => {
    const splitter = new RowSplitter(delimiter, limits);
    const rows = [...splitter.push(start), ...splitter.end()].filter(holdsSomething);
    const guess = findHeader(rows, isColumn);
    // Nothing but this delimiter: an export of an empty table.
    if (!guess) return { delimiter, known: 0, fitting: 0, width: Infinity };
    const { known } = guess;
    const width = guess.header.cells.length;
    // Any text is a perfect table of one column, so that only counts when the column is expected.
    const fitting = width > 1 || known > 0 ? rows.filter((row) => row.cells.length === width).length : 0;
    return { delimiter, known, fitting, width };
  });
  scores.sort((a, b) => b.known - a.known || b.fitting - a.fitting || b.width - a.width);
  return scores[0]?.delimiter ?? ',';
}
