import { emptyData, fits, isMissing } from '../model/data.js';
import type { Link, Placement } from '../plan/placement.js';
import { isUnfilled } from '../rules/rule.js';
import type { Binding } from './bindings.js';
import { isInBlank } from './blank.js';
import { entryOf, isBranch } from './cell.js';
import type { Branch, Cell, Rows } from './cell.js';
import { updateFault } from './findings.js';
import { isWithin, locate, neighbour, peek } from './navigate.js';
import { columnOf, faultsOver, sizeFor, valueFor } from './snapshot.js';

/** Whether a rule applies to this host at all, whatever is on screen. */
export function applies({ removed, rule: { owner } }: Placement, host: Cell): boolean {
  return !removed && !host.gone && (!owner || isWithin(host, owner as Cell) || !host.place.row);
}

export function isInBlankRecord({ optional }: Placement, host: Cell): boolean {
  return !!optional && (locate(host, optional) as Branch).blank;
}

/** Whether the fields that a rule needs are all present. */
export function isAwake(placement: Placement, host: Cell): boolean {
  if (!applies(placement, host)) return false;
  for (const link of placement.links) if (link.input.needed && !isPresent(link, host)) return false;
  return !isInBlankRecord(placement, host);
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
  return link.list ? columnOf(cell as Rows, link.place).cells : [cell];
}

export function readInput({ input: { mode, context }, place }: Link, cell: Cell | undefined, host: Cell): unknown {
  if (context) return host.engine.contexts.get(context);
  const { definition } = place;
  if (!cell) return definition.exact ? undefined : null;
  if (mode === 'all') return columnOf(cell as Rows, place).values.slice();
  if (mode === 'count') return sizeFor(cell as Rows);
  if (mode === 'key') return cell.key;
  if (mode === 'exists') return cell.relevant && !isInBlank(cell) && (isBranch(cell) || !isMissing(definition, cell.value));
  if (mode !== 'initial') return valueFor(cell);
  return isMissing(definition, cell.initial) || !fits(definition, cell.initial) ? emptyData(definition) : cell.initial;
}

export function faultsOf({ input: { mode }, place }: Link, cell: Cell | undefined): readonly Cell[] | undefined {
  if (!cell || mode === 'initial') return undefined;
  if (mode !== 'all') return faultsOver(cell, mode === 'value' || mode === 'previous');
  const { faults } = columnOf(cell as Rows, place);
  return faults.length > 0 ? faults : undefined;
}

/** What to call a rule with, or `undefined` if it sleeps, is held back by a fault, or waits for a `filled` input. */
export function activeValues(binding: Binding): unknown[] | undefined {
  const { placement, host } = binding;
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
      if (link.input.mode !== 'count' && link.input.mode !== 'exists') value = link.list ? cellsOf(link, host).map(usable) : cell && usable(cell);
    }
    if (lacksContext(link, host) || isUnfilled(link.input, value)) return undefined;
    values.push(value);
  }
  return values;
}
