import { readTable, type Source } from 'fieldwise/tables';

export interface FieldSpecification {
  name: string;
  description: string;
  required: boolean;
  /** A SQL type, such as `tinyint` or `varchar(20)`. */
  type: string;
  default: string | undefined;
  /** Spans such as `[-999,-999], [0,1]`, or nothing. */
  range: string;
  /** Its place among the conditionally required fields, such as `CR4-01-1`. */
  group: string | undefined;
  /** The codes that it may hold, each with its name. */
  codes: ReadonlyMap<string, string> | undefined;
}

const codeLists = [
  { field: 'CountryCode', file: 'CountryValues.csv', column: 'Code' },
  { field: 'LocCurrency', file: 'CurrencyValues.csv', column: 'Code' },
  { field: 'OccupancyCode', file: 'OccupancyValues.csv', column: 'OED Code' },
  { field: 'ConstructionCode', file: 'ConstructionValues.csv', column: 'OED Code' },
];

export const specificationFiles = [
  'OEDInputFields.csv',
  'OEDCRFieldAppendix.csv',
  ...codeLists.map(({ file }) => file),
];

type Open = (file: string) => Source | Promise<Source>;

const fieldColumns = [
  'File Name',
  'Input Field Name',
  'Type & Description',
  'Property field status',
  'Data Type',
  'Default',
  'Valid value range',
] as const;

/** Reads the fields of a location file from the CSV files in which Open Exposure Data is published. */
export async function readSpecification(open: Open): Promise<FieldSpecification[]> {
  const fields = await readRows(open, 'OEDInputFields.csv', fieldColumns);
  const appendix = await readRows(open, 'OEDCRFieldAppendix.csv', ['File Name', 'Input Field Name', 'Required Field']);
  const groups = new Map(appendix.filter(isOfLocation).map((row) => [row('Input Field Name'), row('Required Field')]));
  const codes = new Map<string, Map<string, string>>();
  for (const { field, file, column } of codeLists) {
    const rows = await readRows(open, file, [column, 'Name']);
    codes.set(field, new Map(rows.map((row) => [row(column), row('Name')])));
  }
  return fields.filter(isOfLocation).map((row) => ({
    name: row('Input Field Name'),
    description: row('Type & Description'),
    required: row('Property field status') === 'R',
    type: row('Data Type').toLowerCase(),
    default: ['', 'n/a'].includes(row('Default')) ? undefined : row('Default'),
    range: row('Valid value range'),
    group: groups.get(row('Input Field Name')),
    codes: codes.get(row('Input Field Name')),
  }));
}

function isOfLocation(row: (column: 'File Name') => string): boolean {
  return row('File Name').includes('Loc');
}

async function readRows<const Column extends string>(
  open: Open,
  file: string,
  columns: readonly Column[],
): Promise<((column: Column) => string)[]> {
  const table = await readTable(await open(file), { name: file });
  if (!('rows' in table)) throw new Error(`${file} is not a CSV file.`);
  const headings = table.header.cells.map((cell) => cell.trim());
  const missing = columns.find((column) => !headings.includes(column));
  if (missing) throw new Error(`${file} has no column "${missing}".`);
  const rows: ((column: Column) => string)[] = [];
  for await (const batch of table.rows) {
    for (const { cells, fault, line } of batch) {
      if (fault) throw new Error(`${file}, line ${line}: ${fault.message}`);
      rows.push((column) => cells[headings.indexOf(column)]?.trim() ?? '');
    }
  }
  return rows;
}
