import { translated } from '../../locale/messages.js';
import { get, normalised } from '../../model/data.js';
import type { FieldHandle, FieldState, Release } from '../api.js';
import { isBranch } from '../cell.js';
import type { Cell } from '../cell.js';
import { countCell, countColumn } from '../presence.js';
import { keep } from '../problems.js';
import { dataOf } from '../snapshot.js';
import type { Resolved } from '../targets.js';
import { isRequired, optionsOf } from '../traits.js';
import { leave, setValue, textOf, typeText } from '../typing.js';
import type { InputOptions } from '../typing.js';
import { CELL, CellHandle, keepState, releasable } from './handle.js';

export function fieldHandle(cell: Cell): FieldHandle {
  return (cell.handle ??= new Field(cell)) as FieldHandle;
}

/** Counts an include of what a target named: one cell, or a column or a record with all that is beneath it. */
function countTarget({ cell, place }: Resolved, delta: number): void {
  if (isBranch(cell)) countColumn(cell, place, delta);
  else countCell(cell, delta);
}

class Field extends CellHandle implements FieldHandle {
  #state: FieldState | undefined;

  get version(): unknown {
    return this.state;
  }

  get state(): FieldState {
    const old = this.#state;
    const { value, text, problems, shown, present, relevant, pending, dirty, required, readOnly, locale } = this;
    const options = this.#options();
    const state = {
      value,
      text,
      problems,
      shown,
      present,
      relevant,
      pending,
      dirty,
      required,
      readOnly,
      options,
      locale,
    };
    // Nearly always it is the value or the problems that differ, and then the rest need not be compared.
    return (this.#state =
      old && Object.is(old.value, value) && old.problems === problems ? keepState(old, state) : state);
  }

  get value(): unknown {
    const cell = this[CELL];
    return isBranch(cell) ? dataOf(cell, false) : normalised(cell.place.definition, cell.value);
  }

  get text(): string {
    return textOf(this[CELL]);
  }

  get kind(): string {
    const { kind, shape } = this[CELL].place.definition;
    return kind?.name ?? shape;
  }

  get required(): boolean {
    return isRequired(this[CELL]);
  }

  get options(): FieldState['options'] {
    return this.state.options;
  }

  #options(): FieldState['options'] {
    const options = optionsOf(this[CELL]) as FieldState['options'];
    const old = this.#state?.options;
    return options && old && options !== old ? keep(old, options) : options?.length === 0 ? keep([], options) : options;
  }

  optionLabel(option: unknown): string {
    const { place, engine } = this[CELL];
    const { kind } = place.definition;
    const label = get(kind?.labels, String(option));
    if (typeof label === 'string') return translated(label, engine.wording, engine.locale);
    return kind?.accepts(option) ? kind.format(option, engine.locale) : String(option);
  }

  set(value: unknown): void {
    const cell = this[CELL];
    cell.engine.batch(() => {
      setValue(cell, value);
    });
  }

  input(text: string, options?: InputOptions): void {
    const cell = this[CELL];
    if (typeof text !== 'string')
      throw new TypeError('input() takes what was typed, as a string. For a value, use set().');
    cell.engine.batch(() => {
      typeText(cell, text, options);
    });
  }

  blur(): void {
    const cell = this[CELL];
    cell.engine.batch(() => {
      leave(cell);
    });
  }

  include(): Release {
    const cell = this[CELL];
    return includeAll(cell, [{ cell, place: cell.place }]);
  }
}

export function includeAll({ engine }: Cell, targets: readonly Resolved[]): Release {
  return releasable(engine, () => {
    for (const target of targets) countTarget(target, 1);
    return () => {
      for (const target of targets) countTarget(target, -1);
    };
  });
}
