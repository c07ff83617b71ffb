import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { messageOf, TableError } from '../errors.js';
import { pastLimit, type TableLimits } from '../limits.js';
import { findHeader, type IsColumn } from './header.js';
import { allBytes } from './source.js';
import { holdsSomething, type Grid, type Row } from './table.js';

interface XlsxOptions {
  sheet?: string | undefined;
  isColumn?: IsColumn | undefined;
  limits: TableLimits;
}

const batchSize = 1000;

/** Reads the sheet that is asked for, or else the first of those whose header names the most expected columns. */
export async function readXlsx(bytes: AsyncIterable<Uint8Array>, options: XlsxOptions): Promise<Grid> {
  const sheets = (await readSheets(bytes, options.limits)).flatMap(({ sheet, data }) => {
    const rows = data.map(toRow).filter(holdsSomething);
    const guess = findHeader(rows, options.isColumn);
    return guess ? [{ sheet, rows, ...guess }] : [];
  });
  if (sheets.length === 0) throw new TableError('empty', 'The workbook holds no header and no rows.');
  const names = sheets.map(({ sheet }) => sheet);
  const wanted = options.sheet?.toLowerCase();
  const [chosen] = sheets
    .filter(({ sheet }) => wanted === undefined || sheet.toLowerCase() === wanted)
    .sort((a, b) => b.known - a.known);
  if (!chosen) {
    throw new TableError('sheet', `No sheet "${options.sheet ?? ''}" holds data. Those that do: ${names.join(', ')}.`);
  }
  const { sheet, header, rows } = chosen;
  return {
    format: 'xlsx',
    header,
    sheet,
    otherSheets: wanted === undefined ? names.filter((name) => name !== sheet) : [],
    rows: inBatches(rows.filter((row) => row.line > header.line)),
  };
}

async function readSheets(
  bytes: AsyncIterable<Uint8Array>,
  limits: TableLimits,
): Promise<{ sheet: string; data: unknown[][] }[]> {
  const zip = await allBytes(bytes, limits.workbookSize, () =>
    pastLimit('The size of the workbook', 'workbookSize', limits),
  );
  try {
    return await readWorkbook(new Blob([repack(zip, limits)]), { trim: false });
  } catch (cause) {
    if (cause instanceof TableError) throw cause;
    throw new TableError('unreadable', `The workbook is damaged (${messageOf(cause)}). Open it and save it again.`);
  }
}

/** read-excel-file unpacks any size, and reads an error such as #DIV/0! as an empty cell. This mends both. */
function repack(zip: Uint8Array, limits: TableLimits): Uint8Array<ArrayBuffer> {
  let size = 0;
  const parts = unzipSync(zip, {
    filter({ name, originalSize }) {
      if (!/\.(?:xml|rels)$/.test(name)) return false;
      size += originalSize;
      if (size > limits.workbookSize) throw pastLimit('The unpacked size of the workbook', 'workbookSize', limits);
      return true;
    },
  });
  if (!('xl/workbook.xml' in parts)) {
    throw new TableError('unreadable', 'This is a zip archive, but not an .xlsx workbook. Save it as .xlsx or CSV.');
  }
  for (const [name, part] of Object.entries(parts)) {
    if (!name.startsWith('xl/worksheets/')) continue;
    const xml = strFromU8(part);
    if (areaOf(xml) > limits.sheetCells) throw pastLimit('The area in use on a sheet', 'sheetCells', limits);
    const mended = xml.replace(/(<(?:\w+:)?c\s[^<>]*?\bt=)(["'])e\2/g, '$1"str"');
    if (mended !== xml) parts[name] = strToU8(mended);
  }
  return zipSync(parts, { level: 0 });
}

/** Every row is read as wide as the widest, so one stray cell in a far corner could take all memory. */
function areaOf(sheet: string): number {
  let [rows, columns] = [0, 0];
  for (const [tag] of sheet.matchAll(/<(?:\w+:)?c\s[^<>]*>/g)) {
    const [, letters, row] = /\sr=["']([A-Z]{1,9})(\d+)["']/.exec(tag) ?? [];
    if (letters === undefined || tag.endsWith('/>')) continue;
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      Array.from(letters).reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
    );
  }
  return rows * columns;
}

function toRow(values: readonly unknown[], index: number): Row {
  return { line: index + 1, cells: values.map(toText), typed: values.map((value) => typeof value !== 'string') };
}

function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return String(value);
  // A spreadsheet shows 15 digits, so its 0.1 + 0.2 is 0.3.
  if (typeof value === 'number') return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
  if (!(value instanceof Date)) return '';
  const moment = new Date(Math.round(value.getTime() / 1000) * 1000);
  return Number.isNaN(moment.getTime()) ? '#NUM!' : moment.toISOString().replace(/(?:T00:00:00)?\.000Z$/, '');
}

// eslint-disable-next-line @typescript-eslint/require-await -- every reader gives the same kind of stream
async function* inBatches(rows: readonly Row[]): AsyncGenerator<Row[]> {
  for (let start = 0; start < rows.length; start += batchSize) yield rows.slice(start, start + batchSize);
}
