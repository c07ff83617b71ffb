export { TableError, type TableErrorCode } from './errors.js';
export { defaultLimits, type Limits } from './limits.js';
export { readTable, type ReadOptions } from './read/open.js';
export type { Source } from './read/source.js';
export type { Fault, Grid, JsonRecord, JsonTable, Row, Table } from './read/table.js';
export type { Unconverted } from './entries.js';
export { loadTable, type LoadedRow, type LoadedTable } from './load.js';
export type { LoadOptions } from './open-entries.js';
export type { TableCell, TableProblem } from './problem.js';
