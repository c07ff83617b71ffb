import { sameValue } from '../model/data.js';
import { contains } from '../plan/place.js';
import type { Place } from '../plan/place.js';
import type { Binding } from './bindings.js';
import { isAbsentEntry } from './blank.js';
import { existingChild } from './build.js';
import { isRows } from './cell.js';
import type { Cell } from './cell.js';
import type { Finding } from './findings.js';
import { cellOf, cellsOf } from './inputs.js';
import { walk } from './navigate.js';
import { isEmptyCell } from './problems.js';

export interface SubmitOptions {
  /** Saves a draft: problems on empty fields neither block nor are shown. */
  readonly partial?: boolean | undefined;
  /** `'changed'`: faults that the loaded record already had are shown, but do not block. */
  readonly only?: 'changed' | undefined;
}

/** Whether a finding keeps this sort of submit from saving. */
export function blocks(
  { report: { severity, code }, cells, binding, origin }: Finding,
  { partial, only }: SubmitOptions,
): boolean {
  if (severity !== 'error') return false;
  const failed = code === 'ruleFailed';
  // A plain rule that throws on what was loaded is an old fault like any other.
  const isPlain = origin === 'sync' && binding?.placement.rule.spec.role === 'check';
  if ((failed && !isPlain) || origin === 'reported') return true;
  if (partial && !failed && (code === 'mustBeTrue' || cells.some(isEmptyCell))) return false;
  return (
    only !== 'changed' ||
    (binding ? readsChange(binding) : cells.some((cell) => isChanged(cell) || holdsBackChange(cell)))
  );
}

/** Whether a value that cannot be used keeps a rule from judging something that has changed. */
function holdsBackChange(fault: Cell): boolean {
  let holds = false;
  if (fault.entry?.holds) {
    walk(fault.engine.root, ({ bindings }) => {
      for (let each = bindings; each; each = each.next) holds ||= !!each.heldBy?.includes(fault) && readsChange(each);
    });
  }
  return holds;
}

/** Whether a rule reads a changed field, or was not active for the record as it was loaded. */
export function readsChange({ placement, host }: Binding): boolean {
  return placement.links.some((link) => {
    const cell = link.input.mode === 'initial' ? undefined : cellOf(link, host);
    const { mode } = link.input;
    const list = mode === 'previous' ? cell && rowsAbove(cell) : mode === 'all' || mode === 'count' ? cell : undefined;
    if (
      list &&
      (mode === 'previous' ? isRows(list) && list.reshaped && list.dirty : list.dirty && isReshaped(list, link.place))
    )
      return true;
    if (!cell) return false;
    return mode === 'on' || mode === 'count' ? isNew(cell) : isNew(cell) || cellsOf(link, host).some(isChanged);
  });
}

/** Whether rows have come, gone or moved in a list, or in one beneath it on the way to a column. */
function isReshaped(list: Cell, column: Place): boolean {
  let reshaped = false;
  walk(list, (rows) => {
    if (!isRows(rows) || !rows.dirty || !contains(rows.place, column)) return;
    reshaped ||= rows.byKey
      ? rows.children.some((entry) => isAbsentEntry(entry) !== (entry.initial === undefined))
      : rows.reshaped;
  });
  return reshaped;
}

function rowsAbove(cell: Cell): Cell | undefined {
  return isRows(cell) ? cell : cell.parent && rowsAbove(cell.parent);
}

/** What is computed or relevant beneath it may have changed, though nobody edited it. */
function isChanged(cell: Cell): boolean {
  const { flipped, computedAtFirst } = cell.engine;
  let changed = cell.dirty || isNew(cell);
  walk(cell, (inner) => {
    changed ||=
      flipped.has(inner) ||
      (computedAtFirst.has(inner) && !sameValue(inner.place.definition, inner.value, computedAtFirst.get(inner)));
  });
  return changed;
}

/** Whether the cell is in a row that was added, or counted for nothing in the loaded record. */
function isNew(cell: Cell): boolean {
  const { engine, place, parent, initial } = cell;
  if (!parent) return false;
  const { optional, isCase } = place.definition;
  return (
    engine.flipped.has(cell) ||
    (place.isItem && initial === undefined) ||
    (!!optional && cell.dirty && sameValue(place.definition, initial, undefined)) ||
    (!!isCase && !!existingChild(parent, parent.place.entity?.tag ?? '')?.dirty) ||
    isNew(parent)
  );
}
