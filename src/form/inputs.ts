import { emptyData, fits, isMissing, normalised } from '../model/data.js';
import type { Link, Placement } from '../plan/placement.js';
import { isUnfilled } from '../rules/rule.js';
import type { Binding } from './bindings.js';
import { isAbsentEntry, isInBlank } from './blank.js';
import { asBranch, asRows, entryOf, isBranch } from './cell.js';
import type { Cell, Rows } from './cell.js';
import { updateFault } from './findings.js';
import { existing, isWithin, locate, neighbour, peek } from './navigate.js';
import { columnOf, faultsOver, sizeFor, valueFor } from './snapshot.js';

/** Whether a rule applies to this host at all, whatever is on screen. */
export function applies({ removed, links, rule: { owner } }: Placement, host: Cell): boolean {
  if (removed || host.gone || (owner && host.place.row && !isWithin(host, owner as Cell))) return false;
  // An entry that the data lacks is no row to read from, though a field in it may be on screen.
  return (
    !isAbsentEntry(host) ||
    links.some(
      ({ input, place, list }) =>
        !list && place.row === host.place && (input.needed ? input.mode !== 'previous' : input.mode === 'on'),
    )
  );
}

export function isInBlankRecord({ optional }: Placement, host: Cell): boolean {
  const record = optional && existing(host, optional);
  // A record that holds data always has a cell.
  return !!optional && (!record || asBranch(record).blank);
}

/** Whether even a rule that holds off screen must keep still: see `Placement.unfolds`. */
export function isAtEndOfTree(placement: Placement, host: Cell): boolean {
  return placement.unfolds && isInBlankRecord(placement, host);
}

/** Whether the fields that a rule needs are all present. */
export function isAwake(placement: Placement, host: Cell): boolean {
  // Blank first: looking for a field makes its cell, and in a tree that opens the next blank record.
  if (!applies(placement, host) || isInBlankRecord(placement, host)) return false;
  for (const link of placement.links) if (link.input.needed && !isPresent(link, host)) return false;
  return true;
}

export function isPresent({ input, place, list }: Link, host: Cell): boolean {
  if (list) {
    const rows = peek(host, list) as Rows | undefined;
    return (
      !!rows?.present &&
      (!place.definition.kind || !!rows.wantedCells.get(place) || columnOf(rows, place).cells.length === 0)
    );
  }
  const from = input.mode === 'previous' ? neighbour(host, place.row, -1) : host;
  return !from || !!peek(from, place)?.present;
}

export function lacksContext({ input: { context } }: Link, { engine }: Cell): boolean {
  return !!context && !engine.contexts.has(context);
}

/** The cell that an input reads: for `all(...)`, its list. */
export function cellOf({ input: { mode }, place, list }: Link, host: Cell): Cell | undefined {
  if (mode === 'context') return undefined;
  const from = mode === 'previous' ? neighbour(host, place.row, -1) : host;
  return from && locate(from, list ?? place);
}

/** Every cell whose value an input gives. */
export function cellsOf(link: Link, host: Cell): readonly Cell[] {
  const cell = link.input.mode === 'on' || link.input.mode === 'initial' ? undefined : cellOf(link, host);
  if (!cell) return [];
  return link.list ? columnOf(asRows(cell), link.place).cells : [cell];
}

function readInput({ input: { mode, context, baseline }, place }: Link, cell: Cell | undefined, host: Cell): unknown {
  if (context) return host.engine.contexts.get(context);
  const { definition } = place;
  if (!cell) return definition.exact ? undefined : null;
  if (mode === 'all') return columnOf(asRows(cell), place).values.slice();
  if (mode === 'count') return sizeFor(asRows(cell));
  if (mode === 'key') return cell.key;
  if (mode === 'exists')
    return cell.relevant && !isInBlank(cell) && (isBranch(cell) || !isMissing(definition, cell.value));
  if (mode !== 'initial' || (baseline && !cell.dirty)) return valueFor(cell);
  return isMissing(definition, cell.initial) || !fits(definition, cell.initial) ? emptyData(definition) : cell.initial;
}

function faultsOf({ input: { mode }, place }: Link, cell: Cell | undefined): readonly Cell[] | undefined {
  if (!cell || mode === 'initial') return undefined;
  if (mode !== 'all') return faultsOver(cell, mode === 'value' || mode === 'previous');
  const { faults } = columnOf(asRows(cell), place);
  return faults.length > 0 ? faults : undefined;
}

/** What to call a rule with, or `undefined` if it sleeps, is held back by a fault, or waits for a `filled` input. */
export function activeValues(binding: Binding): unknown[] | undefined {
  const { placement, host } = binding;
  const near = placement.isNear && !binding.heldBy ? nearValues(placement, host) : undefined;
  if (near) return near;
  let values: unknown[] | undefined;
  let faults: readonly Cell[] | undefined;
  if (isAwake(placement, host)) {
    values = [];
    for (const link of placement.links) {
      if (link.input.mode === 'on') break;
      if (lacksContext(link, host)) {
        values = faults = undefined;
        break;
      }
      const cell = link.place === host.place && link.input.mode === 'value' ? host : cellOf(link, host);
      const found = faultsOf(link, cell);
      if (found) faults = faults ? [...faults, ...found] : found;
      const value = readInput(link, cell, host);
      if (found ?? isUnfilled(link.input, value)) values = undefined;
      values?.push(value);
    }
  }
  hold(binding, faults);
  return values;
}

/** The short way for an edit in an ordinary record. `undefined` at anything else, which the long way then sorts out. */
function nearValues({ links, arity, removed, rule }: Placement, host: Cell): unknown[] | undefined {
  const record = host.parent;
  if (!record || !host.present || removed || rule.owner || host.place.inOptional || faultsOver(host, false))
    return undefined;
  if (rule.spec.constrains) return [normalised(host.place.definition, host.value)];
  const values = new Array<unknown>(arity);
  let index = 0;
  for (const { input, place } of links) {
    const cell = place.slot < 0 ? undefined : record.children[place.slot];
    if (!cell?.present || cell.fault) return undefined;
    if (index === arity) continue;
    const value = normalised(place.definition, cell.value);
    if (isUnfilled(input, value)) return undefined;
    values[index++] = value;
  }
  return values;
}

/** A fault is listed even off screen while it holds an active rule back. */
export function hold(binding: Binding, faults: readonly Cell[] | undefined): void {
  const before = binding.heldBy;
  if (!before && !faults) return;
  binding.heldBy = faults;
  for (const cell of faults ?? []) entryOf(cell).holds++;
  for (const cell of before ?? []) entryOf(cell).holds--;
  for (const cell of [...(faults ?? []), ...(before ?? [])]) updateFault(cell);
}

/** What to call a declaration with, on screen or off. Unconverted text reads as its last value, a wrong type as empty. */
export function declaredValues({ links }: Placement, host: Cell): unknown[] | undefined {
  const values: unknown[] = [];
  for (const link of links) {
    if (link.input.mode === 'on') break;
    const cell = cellOf(link, host);
    let value = readInput(link, cell, host);
    if (faultsOf(link, cell)?.some(({ fault }) => fault === 'type')) {
      const usable = (source: Cell): unknown =>
        faultsOver(source, true)?.some(({ fault }) => fault === 'type')
          ? emptyData(source.place.definition)
          : valueFor(source);
      if (link.input.mode !== 'count' && link.input.mode !== 'exists')
        value = link.list ? cellsOf(link, host).map(usable) : cell && usable(cell);
    }
    if (lacksContext(link, host) || isUnfilled(link.input, value)) return undefined;
    values.push(value);
  }
  return values;
}
