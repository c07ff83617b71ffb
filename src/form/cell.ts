import { typed } from '../model/definition.js';
import type { Place } from '../plan/place.js';
import type { Binding } from './bindings.js';
import type { Engine } from './engine.js';
import type { Finding } from './findings.js';
import type { Watcher } from './watchers.js';

/** What only a cell that a person has been in, or that holds a bad value, needs. */
export interface Entry {
  /** What was typed, for as long as it is shown in place of the formatted value. */
  text: string | undefined;
  /** Set while the text waits to be committed: the locale that it was typed in. */
  waitingIn: string | undefined;
  left: boolean;
  revealed: boolean;
  /** The number of active rules that its fault holds back. */
  holds: number;
  faultFinding: Finding | undefined;
  /** For a dictionary's entry: whether the data lacked it when it was made or last written. */
  absent?: boolean;
}

/** A field in a record. Cells are made when something first needs them, so most of a wide model has none. */
export class Cell {
  readonly engine: Engine;
  readonly place: Place;
  readonly parent: Branch | undefined;
  /** A member's name, a row's index or an entry's key. */
  key: string | number;
  /** As in the data. A branch keeps the data that it was last given; its children hold what has changed since. */
  value: unknown;
  initial: unknown;
  /** Why no rule may run on it. */
  fault: 'conversion' | 'type' | undefined = undefined;
  includes = 0;
  /** The number of `onlyWhen` tests on this very cell that are false. */
  vetoes = 0;
  /** Somebody has included it, or its column, or a record above it. It is present if it is relevant too. */
  wanted = false;
  relevant = true;
  present = false;
  dirty = false;
  /** Its row was removed. */
  gone = false;
  /** The number of unanswered checks at or beneath it. */
  pending = 0;
  /** The first of the bindings that it hosts. */
  bindings: Binding | undefined = undefined;
  findings: Finding[] | undefined = undefined;
  entry: Entry | undefined = undefined;
  handle: object | undefined = undefined;
  watchers: Watcher[] | undefined = undefined;

  constructor(
    engine: Engine,
    place: Place,
    parent: Branch | undefined,
    key: string | number,
    value: unknown,
    initial: unknown,
  ) {
    this.engine = engine;
    this.place = place;
    this.parent = parent;
    this.key = key;
    this.value = value;
    this.initial = initial;
  }
}

/** What is worked out from a branch's contents when it is read, and dropped when they change. */
export interface Derived {
  /** Its data with irrelevant fields emptied. */
  saved?: unknown;
  faults?: Cell[];
  columns?: Map<Place, Column>;
}

export interface Column {
  readonly cells: readonly Cell[];
  readonly values: readonly unknown[];
  readonly faults: readonly Cell[];
}

/** The columns beneath a branch that were included from it, and the lists on the way to them, each with its count. */
export interface Columns {
  readonly whole: Map<Place, number>;
  readonly crossed: Map<Place, number>;
}

/** A cell that holds cells: a record, a list or a dictionary. */
export class Branch extends Cell {
  /** A record's are at their places' slots, with holes. */
  readonly children: (Cell | undefined)[] = roomFor(this.place);
  /** Everything beneath it is wanted. */
  covered = false;
  columns: Columns | undefined = undefined;
  presentChildren = 0;
  dirtyChildren = 0;
  /** It differs from what was loaded in a way that no child shows: a property that the model does not know, say. */
  strays = false;
  blank = false;
  /** The findings and the errors at or beneath it, each counted once for each of its cells. */
  findingCount = 0;
  errorCount = 0;
  /** Grows whenever anything that a scope shows has changed. */
  revision = 0;
  snapshot: unknown = undefined;
  derived: Derived | undefined = undefined;
  scope: object | undefined = undefined;
}

/** An array that grows reserves seventeen slots at once, which is a tenth of a small row's memory. */
function roomFor({ members }: Place): (Cell | undefined)[] {
  return members && members.size < 17 ? new Array<Cell | undefined>(members.size) : [];
}

/** A list or a dictionary. */
export class Rows extends Branch {
  declare readonly children: Cell[];
  /** A dictionary's entries by key. */
  byKey: Map<string, Cell> | undefined = undefined;
  /** How many cells of each column are wanted, so that `all(...)` never scans to see whether it is active. */
  readonly wantedCells = new Map<Place, number>();
  /** Rows have come, gone or moved since it was loaded. */
  reshaped = false;
  /** The row that last differed from what was loaded, which is the first to look at next time. */
  witness = 0;
  /** What its handle last showed. They are dropped when rows change, so that a removed row is not kept by them. */
  rowHandles: readonly object[] | undefined = undefined;
  shownState: object | undefined = undefined;
  list: object | undefined = undefined;
}

// Not `instanceof`: a rule from another installed copy runs on this copy's cells.
export const isBranch = (cell: Cell): cell is Branch => !cell.place.definition.kind;
export const isRows = (cell: Cell): cell is Rows => !!cell.place.definition.item;

/** For a cell whose place says what it is. */
export const asBranch: (cell: Cell) => Branch = typed;
export const asRows: (cell: Cell) => Rows = typed;

export function entryOf(cell: Cell): Entry {
  return (cell.entry ??= {
    text: undefined,
    waitingIn: undefined,
    left: false,
    revealed: false,
    holds: 0,
    faultFinding: undefined,
  });
}

/** The data that a branch's children are read from. */
export function sourceOf(branch: Branch): unknown {
  return branch.fault ? undefined : branch.value;
}
