import { get, sameData, sameValue } from '../model/data.js';
import { splitPath } from '../model/path.js';
import { contains } from '../plan/place.js';
import type { Place } from '../plan/place.js';
import { RULE_FAILED } from '../rules/outcome.js';
import type { Problem } from '../rules/outcome.js';
import { bindingFor } from './bindings.js';
import type { Binding } from './bindings.js';
import { isAbsentEntry } from './blank.js';
import { existingChild } from './build.js';
import { isRows } from './cell.js';
import type { Cell } from './cell.js';
import type { Engine } from './engine.js';
import { settle } from './findings.js';
import type { Finding } from './findings.js';
import { cellOf, cellsOf, isAwake, lacksContext } from './inputs.js';
import { visit, walk } from './navigate.js';
import { isEmptyCell, problemsOf } from './problems.js';
import { dropReported, report } from './reported.js';
import type { ReportedProblem } from './reported.js';
import { dataOf } from './snapshot.js';
import { commitWithin } from './typing.js';
import { signal } from './watchers.js';

const REJECTED: unique symbol = Symbol.for('fieldwise.rejected');

export interface Rejection {
  readonly [REJECTED]: readonly ReportedProblem[];
}

/** What `save` returns to refuse. The problems are put on their fields. */
export function rejected(problems: readonly ReportedProblem[]): Rejection {
  return { [REJECTED]: problems };
}

export type SubmitOutcome<Result> =
  { readonly ok: true; readonly result: Result } | { readonly ok: false; readonly problems: readonly Problem[] };

export interface SubmitOptions {
  /** Saves a draft: problems on empty fields do not block. */
  readonly partial?: boolean | undefined;
  /** `'changed'`: faults that the loaded record already had are shown, but do not block. */
  readonly only?: 'changed' | undefined;
}

export async function submit(
  engine: Engine,
  save: (value: unknown) => unknown,
  options: SubmitOptions,
): Promise<SubmitOutcome<unknown>> {
  const { root, loads } = engine;
  if (!root.present)
    throw new Error(
      'Nothing is present in this form, so nothing would be checked. Include its fields before submitting.',
    );
  const refusal = (): SubmitOutcome<never> => ({ ok: false, problems: problemsOf(engine, root.beneath ?? []) });
  const concerns = (binding: Binding): boolean => options.only !== 'changed' || readsChange(binding);

  engine.batch(() => {
    engine.submitted = true;
    dropReported(root);
    walk(root, signal);
  });
  for (let retry = true; ; retry = false) {
    // The record or the screen that was submitted is gone.
    if (engine.disposed || engine.loads !== loads || !isStillPresent(root)) return refusal();
    startChecks(root, concerns, retry);
    if (root.pending === 0 && engine.waiting.size === 0) break;
    if (root.pending > 0) await engine.nextChange();
  }
  if ([...(root.beneath ?? [])].some((finding) => blocks(finding, options))) return refusal();

  const value = dataOf(root, true);
  const result = await save(value);
  const problems = (result as Partial<Rejection> | null | undefined)?.[REJECTED];
  if (!problems) return { ok: true, result };
  // A problem with a value that has been changed meanwhile is not put on its field.
  const now = dataOf(root, true);
  const at = (data: unknown, path: string): unknown => splitPath(path).reduce(get, data);
  engine.batch(() => {
    if (engine.loads === loads)
      report(
        engine,
        problems.filter(({ paths = [] }) => paths.every((path) => sameData(at(value, path), at(now, path)))),
      );
  });
  return refusal();
}

const isStillPresent = (root: Cell): boolean => root.present;

/** Commits waiting text, starts the slow checks that are outstanding, and fails the rules that lack only a context. */
export function startChecks(scope: Cell, concerns: (binding: Binding) => boolean, retry: boolean): void {
  const { engine } = scope;
  engine.batch(() => {
    for (const extension of engine.extensions) extension.collect?.();
    commitWithin(scope);
  });
  engine.batch(() => {
    for (const extension of engine.extensions) extension.hurry?.(concerns, retry);
    for (const placement of engine.plan.placements()) {
      const missing = placement.links.find((link) => lacksContext(link, scope))?.input.context;
      if (!missing) continue;
      visit(engine.root, placement.host, false, (host) => {
        const binding = isAwake(placement, host) && bindingFor(placement, host);
        if (!binding || !concerns(binding) || (binding.findings && !retry)) return;
        settle(binding, RULE_FAILED, 'slow');
        engine.fail(
          new Error(
            `The rule ${placement.rule.id} needs the context "${missing.name}". Call form.provide(token, value).`,
          ),
        );
      });
    }
  });
}

export function blocks(
  { report: { severity, code }, cells, binding, origin }: Finding,
  { partial, only }: SubmitOptions,
): boolean {
  if (severity !== 'error') return false;
  const failed = code === 'ruleFailed';
  // A plain rule that throws on what was loaded is an old fault like any other.
  const isPlain = origin === 'sync' && binding?.placement.rule.spec.role === 'check';
  if ((failed && !isPlain) || origin === 'reported') return true;
  if (partial && !failed && cells.some(isEmptyCell)) return false;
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
function readsChange({ placement, host }: Binding): boolean {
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
