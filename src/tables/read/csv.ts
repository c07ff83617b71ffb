import { TableError } from '../errors.js';
import { pastLimit, type TableLimits } from '../limits.js';
import { declaredDelimiter, sniffDelimiter } from './delimiter.js';
import { commonest, findHeader, headerSearch, type IsColumn } from './header.js';
import { peek } from './source.js';
import { RowSplitter } from './split-rows.js';
import { filledWidth, holdsSomething, type Grid, type Row } from './table.js';

interface CsvOptions {
  delimiter?: string | undefined;
  isColumn?: IsColumn | undefined;
  limits: TableLimits;
}

export async function readCsv(text: AsyncIterable<string>, sample: string, options: CsvOptions): Promise<Grid> {
  const { limits, isColumn } = options;
  const declared = declaredDelimiter(sample);
  const delimiter = options.delimiter ?? declared ?? sniffDelimiter(sample, limits, isColumn);
  const { head, all } = await peek(split(text, new RowSplitter(delimiter, limits), declared ? 2 : 1), headerSearch);
  const first = head.flat().slice(0, headerSearch);
  const guess = findHeader(first, isColumn);
  if (!guess) throw new TableError('empty', 'The file holds no header and no rows.');
  const { header } = guess;
  const broken = first.find((row) => row.line <= header.line && row.fault);
  if (broken?.fault && guess.known === 0) throw new TableError('header', broken.fault.message, broken.line);
  if (header.cells.length > limits.columns) throw pastLimit('The number of columns', 'columns', limits, header.line);
  const usualWidth = commonest(first.filter((row) => row.line > header.line).map((row) => row.cells.length));
  return { format: 'csv', header, delimiter, rows: body(all, header, usualWidth, delimiter) };
}

async function* split(text: AsyncIterable<string>, splitter: RowSplitter, firstLine: number): AsyncGenerator<Row[]> {
  const counts = (row: Row): boolean => row.line >= firstLine && holdsSomething(row);
  for await (const chunk of text) yield splitter.push(chunk).filter(counts);
  yield splitter.end().filter(counts);
}

async function* body(
  batches: AsyncIterable<Row[]>,
  header: Row,
  usualWidth: number,
  delimiter: string,
): AsyncGenerator<Row[]> {
  const named = filledWidth(header);
  // A spare separator at the end is harmless if most rows have it. On one row alone it shows that cells have shifted.
  const widest = Math.max(header.cells.length, usualWidth);
  const fits = (row: Row): boolean =>
    row.cells.length === header.cells.length ||
    (row.cells.length >= named && row.cells.length <= widest && filledWidth(row) <= header.cells.length);

  for await (const batch of batches) {
    const rows = batch.filter((row) => row.line > header.line);
    for (const row of rows) {
      if (row.fault || fits(row)) continue;
      const count = row.cells.length;
      const advice = count > named ? ` Put quotes around a cell that holds ${JSON.stringify(delimiter)}.` : '';
      const message = `This row has ${String(count)} ${count === 1 ? 'cell' : 'cells'}, but the header has ${String(named)}.${advice}`;
      row.fault = { code: 'ragged', message, text: row.cells.join(delimiter) };
    }
    if (rows.length > 0) yield rows;
  }
}
