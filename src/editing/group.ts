import type { Release, Scope } from '../form/api.js';
import { entryOf } from '../form/cell.js';
import type { Cell } from '../form/cell.js';
import type { Engine } from '../form/engine.js';
import { cellsFor } from '../form/findings.js';
import type { Finding } from '../form/findings.js';
import { cellBehind, keepState } from '../form/handles/handle.js';
import { isWithin, visit, walk } from '../form/navigate.js';
import { isShown, keep, NONE, problemsOf } from '../form/problems.js';
import { startChecks } from '../form/submit.js';
import { resolve } from '../form/targets.js';
import type { Resolved } from '../form/targets.js';
import { commitText } from '../form/typing.js';
import { signalUp, watch } from '../form/watchers.js';
import type { Target } from '../model/types.js';
import { contains, describe } from '../plan/place.js';
import type { Problem } from '../rules/outcome.js';

export interface GroupState {
  /** The problems that belong to any of its fields. */
  readonly problems: readonly Problem[];
  readonly shown: readonly Problem[];
  readonly valid: boolean;
  readonly pending: boolean;
}

/** Some of a form's fields, judged by themselves. Its functions need no `this`. */
export interface Group extends GroupState {
  /** One object, replaced when any of it changes. */
  readonly state: GroupState;
  /** Commits these fields' text, shows their problems, awaits their slow checks, and says whether they are valid. */
  readonly check: () => Promise<boolean>;
  readonly subscribe: (listener: () => void) => Release;
}

/** A wizard's step, or a tab. It takes what `include` takes, and includes nothing. */
export function group<Names extends string>(
  scope: Scope<unknown, Names>,
  targets: readonly (Target<unknown, NoInfer<Names>> | string)[],
): Group {
  const base = cellBehind(scope);
  const { engine } = base;
  const resolved = targets.map((target) => resolve(base, target, true));
  engine.catchUp();
  const members = new Members(engine, resolved);
  return {
    get state() {
      return members.version;
    },
    get problems() {
      return members.version.problems;
    },
    get shown() {
      return members.version.shown;
    },
    get valid() {
      return members.version.valid;
    },
    get pending() {
      return members.version.pending;
    },
    check: () => members.check(),
    subscribe: (listener) => watch(engine.root, members, listener),
  };
}

export class Members {
  readonly #engine: Engine;
  readonly #targets: readonly Resolved[];
  #state: GroupState = { problems: NONE, shown: NONE, valid: true, pending: false };
  #revision = -1;

  constructor(engine: Engine, targets: readonly Resolved[]) {
    this.#engine = engine;
    this.#targets = targets;
  }

  get version(): GroupState {
    const engine = this.#engine;
    const { root } = engine;
    if (this.#revision === root.revision) return this.#state;
    this.#revision = root.revision;
    const findings = [...(root.beneath ?? NONE)].filter(({ cells }: Finding) => this.#hasAny(cells));
    const shown = findings.filter((finding) => isShown(finding, this.#has));
    const pending = root.pending > 0 && this.#cells().some((cell) => cell.pending > 0);
    return (this.#state = keepState(this.#state, {
      problems: keep(this.#state.problems, problemsOf(engine, findings)),
      shown: keep(this.#state.shown, problemsOf(engine, shown)),
      valid: !pending && !findings.some(({ report }) => report.severity === 'error'),
      pending,
    }));
  }

  async check(): Promise<boolean> {
    const engine = this.#engine;
    const { loads } = engine;
    this.#insistOnPresence();
    for (let retry = true; ; retry = false) {
      // The record that was being checked is gone.
      if (engine.disposed || engine.loads !== loads) return false;
      engine.batch(() => {
        for (const cell of [...engine.waiting]) if (this.#has(cell)) commitText(cell);
      });
      const cells = this.#cells();
      if (cells[0]) startChecks(cells[0], (binding) => this.#hasAny(cellsFor(binding)), retry);
      engine.batch(() => {
        for (const cell of cells) walk(cell, reveal);
      });
      if (!this.version.pending) return this.version.valid;
      await engine.nextChange();
    }
  }

  readonly #has = (inner: Cell): boolean =>
    this.#targets.some(({ cell, place }) => isWithin(inner, cell) && contains(place, inner.place));

  /** No cells stand for the form as a whole. */
  #hasAny(cells: readonly Cell[]): boolean {
    return cells.length > 0 ? cells.some(this.#has) : this.#has(this.#engine.root);
  }

  /** The outermost cells. A column has one in each row. */
  #cells(): Cell[] {
    const cells: Cell[] = [];
    for (const { cell, place } of this.#targets) visit(cell, place, false, (found) => cells.push(found));
    return cells;
  }

  #insistOnPresence(): void {
    const relevant = this.#targets.filter(({ cell }) => cell.relevant);
    if (relevant.length === 0 || relevant.some(({ cell }) => cell.present)) return;
    const names = relevant.map(({ place }) => describe(place)).join(', ');
    throw new Error(`Nothing is present in ${names}, so nothing would be checked. Include the fields first.`);
  }
}

/** A field that is not on screen yet is left alone, so that it arrives clean. */
function reveal(cell: Cell): void {
  if (cell.entry?.revealed || !(cell.present || cell.findings)) return;
  entryOf(cell).revealed = true;
  if (cell.findings) signalUp(cell);
}
