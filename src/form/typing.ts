import { isMissing } from '../model/data.js';
import { checkNesting } from '../model/nesting.js';
import { describe, isComputed } from '../plan/place.js';
import { entryOf, isBranch } from './cell.js';
import type { Cell } from './cell.js';
import { isWithin } from './navigate.js';
import { assign, write } from './values.js';
import { carryOver, chosenTwin } from './variants.js';
import { signal, signalSharers } from './watchers.js';

export interface InputOptions {
  /** The locale that the text is in, if it is not the form's: a native number or date control gives `'en'`. */
  readonly locale?: string | undefined;
  /** The control holds text that it will not give out, as a native control does with `badInput`. */
  readonly unreadable?: boolean | undefined;
}

export function setValue(cell: Cell, value: unknown): void {
  if (!isEditable(cell)) return;
  const { definition, isItem } = cell.place;
  checkNesting(definition, value);
  carryOver(cell, value);
  // For an entry, `undefined` removes the key.
  const isEmptied = isMissing(definition, value) && !definition.exact && !(isItem && value === undefined);
  assign(cell, isEmptied ? null : value);
  const twin = chosenTwin(cell);
  if (twin) assign(twin, cell.value);
}

export function typeText(
  cell: Cell,
  text: string,
  { locale = cell.engine.locale, unreadable }: InputOptions = {},
): void {
  const { engine, place } = cell;
  if (isBranch(cell)) throw new TypeError(`${describe(place)} holds other fields, so it takes no text. Use set().`);
  if (!isEditable(cell)) return;
  const twin = chosenTwin(cell);
  if (twin && !isComputed(twin.place)) typeText(twin, text, { locale, unreadable });
  engine.beforeEdit(cell);
  if (unreadable) {
    setText(cell, text);
    write(cell, cell.value, true);
    return;
  }
  if (commitMode(cell) === 'input') convert(cell, text, locale);
  else setText(cell, text, locale);
}

export function setText(cell: Cell, text: string | undefined, waitingIn?: string): void {
  const entry = entryOf(cell);
  if ((text === undefined) !== (entry.text === undefined) || waitingIn !== entry.waitingIn) signalSharers(cell);
  entry.text = text;
  entry.waitingIn = waitingIn;
  if (waitingIn === undefined) cell.engine.waiting.delete(cell);
  else cell.engine.waiting.add(cell);
  signal(cell);
}

/** Converts the text that is waiting, if any is. */
export function commitText(cell: Cell): void {
  const { text = '', waitingIn } = cell.entry ?? {};
  if (waitingIn === undefined || cell.gone) return;
  cell.engine.beforeEdit(cell);
  convert(cell, text, waitingIn);
}

function convert(cell: Cell, text: string, locale: string): void {
  const { kind, exact } = cell.place.definition;
  setText(cell, text);
  let value = text === '' ? undefined : kind?.parse(text, locale);
  if (value === undefined && text.trim() !== '') {
    write(cell, cell.value, true);
    return;
  }
  // Clearing a control removes an entry, or a schema's property.
  if (!exact && isMissing(cell.place.definition, value))
    value = typeof cell.key === 'string' && cell.place.isItem ? undefined : null;
  carryOver(cell, value);
  write(cell, value);
}

export function commitWithin(scope: Cell): void {
  for (const cell of [...scope.engine.waiting]) if (isWithin(cell, scope)) commitText(cell);
}

export function leave(cell: Cell): void {
  if (commitMode(cell) !== 'request') commitText(cell);
  showFormatted(cell);
  // A list or a record has been left once one of its fields has.
  for (let at: Cell | undefined = cell; at && !at.entry?.left; at = at.parent) {
    entryOf(at).left = true;
    signalSharers(at);
  }
}

/** Text that has been converted gives way to the formatted value. */
function showFormatted(cell: Cell): void {
  if (cell.entry?.text !== undefined && cell.entry.waitingIn === undefined && !cell.fault) setText(cell, undefined);
}

/** In a new locale, text that could not be read gets another try when the field is next left, or at submit. */
export function relocalise(cell: Cell): void {
  const text = cell.entry?.text;
  if (text && cell.fault === 'conversion') setText(cell, text, cell.engine.locale);
  else showFormatted(cell);
}

/** A value as text, for while nothing that was typed stands in its place. */
export function formatted({ value, fault, place, engine }: Cell): string {
  const { kind } = place.definition;
  if (!kind || isMissing(place.definition, value)) return '';
  if (fault !== 'type') return kind.format(value, engine.locale);
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' ? String(value) : '';
}

function commitMode({ place, engine }: Cell): string {
  return place.definition.options.commit ?? engine.options.commit ?? 'input';
}

/** A control may still send an event after its row is gone. */
function isEditable(cell: Cell): boolean {
  if (isComputed(cell.place))
    throw new TypeError(`${describe(cell.place)} is computed. Change the fields that it is computed from.`);
  return !cell.gone;
}
