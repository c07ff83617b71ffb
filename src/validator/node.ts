import { fits, get, isRecord } from '../model/data.js';
import { ITEM } from '../model/definition.js';
import { ancestorAt, compareInModel } from '../plan/located.js';
import { describe, follow } from '../plan/place.js';
import type { Place } from '../plan/place.js';
import type { Placement } from '../plan/placement.js';
import type { Key } from '../rules/keys.js';
import type { LineIndex } from './line-index.js';
import type { Finding, Run } from './run.js';

/** Stands in a table's row for text that its field could not convert. */
export const UNREADABLE: unique symbol = Symbol.for('fieldwise.unreadable');

/** What has been worked out about a node. Most nodes never need any of it. */
export interface Memo {
  children?: Map<Place, Node>;
  rows?: Node[];
  relevant?: boolean;
  blank?: boolean;
  computed?: { value: unknown };
  saved?: { value: unknown; faults: Node[] };
  columns?: Map<Place, { nodes: Node[]; values: unknown[]; faults: Node[] }>;
  /** The first holder of each key, for `unique`; `null` once it has been reported. */
  holders?: Map<Placement, Map<Key, Node | null>>;
  /** The same for a streamed table, and whether the key's fields are all the row's own plain ones. */
  lines?: Map<Placement, { index: LineIndex; isPlain: boolean }>;
  keys?: Map<Place, Set<Key | undefined>>;
  /** A declaration on it is being worked out. */
  busy?: boolean;
  fault?: Finding;
}

/** A piece of the data, at a place. A plain field gets one only if something is wrong with it or a far rule reads it. */
export class Node {
  readonly run: Run;
  readonly place: Place;
  readonly parent: Node | undefined;
  readonly key: string | number;
  readonly data: unknown;
  /** The row before. */
  before: Node | undefined = undefined;
  memo: Memo | undefined = undefined;

  constructor(run: Run, place: Place, parent: Node | undefined, key: string | number, data: unknown) {
    this.run = run;
    this.place = place;
    this.parent = parent;
    this.key = key;
    this.data = data;
  }
}

export const memoOf = (node: Node): Memo => (node.memo ??= {});

export function childOf(record: Node, place: Place): Node {
  const children = (memoOf(record).children ??= new Map());
  let child = children.get(place);
  if (!child) children.set(place, (child = makeChild(record, place, place.key)));
  return child;
}

export function rowsOf(list: Node): Node[] {
  const memo = memoOf(list);
  if (memo.rows) return memo.rows;
  const data = dataOf(list);
  const item = follow(list.place, ITEM);
  let keys: (string | number)[] = [];
  if (list.place.definition.shape === 'list') keys = Array.isArray(data) ? [...data.keys()] : [];
  else if (isRecord(data)) {
    // As in a form, `null` in place of a record takes the entry away.
    keys = Object.keys(data).filter((key) => data[key] !== undefined && (data[key] !== null || !item.entity));
  }
  const rows = keys.map((key) => makeChild(list, item, key));
  rows.forEach((row, index) => (row.before = typeof row.key === 'number' ? rows[index - 1] : undefined));
  return (memo.rows = rows);
}

function makeChild(parent: Node, place: Place, key: string | number): Node {
  const { run } = parent;
  const source = run.coverage.touches(place) ? parent.data : storedOf(parent);
  const usable = fits(parent.place.definition, source) ? source : undefined;
  return new Node(run, place, parent, key, place.definition.isCase ? usable : get(usable, key));
}

/** A node's data, for a rule to depend on. */
export function dataOf(node: Node): unknown {
  const { run, place } = node;
  if (run.stored === undefined && !run.coverage.touches(place))
    throw needsStored(`${describe(place)}, which is outside \`fields\``);
  return node.data;
}

export function needsStored(what: string): Error {
  return new Error(
    `A rule reads ${what}, so it needs the stored record. Pass { stored }, or { stored: null } for a new one.`,
  );
}

/** What is at the same path in the stored record. */
export function storedOf({ run, parent, place, key }: Node): unknown {
  if (!parent) return run.stored;
  const source = storedOf(parent);
  if (!fits(parent.place.definition, source)) return undefined;
  return place.definition.isCase ? source : get(source, key);
}

/** The node of a place that is reached without entering another row. */
export function locate(from: Node, place: Place): Node {
  const above = ancestorAt(from, place.depth);
  return above.place === place || !place.parent ? above : childOf(locate(above, place.parent), place);
}

/** A place's nodes in every row between `from` and it. */
export function gather(from: Node, place: Place): Node[] {
  const above = ancestorAt(from, place.depth);
  if (above.place === place || !place.parent) return [above];
  return gather(above, place.parent).flatMap((parent) => (place.isItem ? rowsOf(parent) : childOf(parent, place)));
}

export function childrenOf(node: Node): Node[] {
  const { place } = node;
  return place.definition.item
    ? rowsOf(node)
    : [...(place.members?.keys() ?? [])].map((key) => childOf(node, follow(place, key)));
}

const entryIndex = (entry: Node): number => entry.parent?.memo?.rows?.indexOf(entry) ?? 0;

export const compareNodes = (one: Node, other: Node): number => compareInModel(one, other, entryIndex);
