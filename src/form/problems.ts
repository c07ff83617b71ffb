import { isEmpty } from '../model/data.js';
import { problemAt } from '../plan/wording.js';
import type { Problem } from '../rules/outcome.js';
import { isBranch, isRows } from './cell.js';
import type { Cell } from './cell.js';
import type { Engine } from './engine.js';
import type { Finding } from './findings.js';
import { compareCells, pathOf } from './navigate.js';
import { isReported } from './reported.js';
import { sizeFor } from './snapshot.js';

export const NONE: readonly never[] = /* @__PURE__ */ Object.freeze([]);

/** A finding in words. It is the same object until its paths or its message change. */
export function problemOf(engine: Engine, finding: Finding): Problem {
  const { problem: old, rule, report, cells, strayPaths } = finding;
  if (old && finding.epoch === engine.epoch) return old;
  const paths = strayPaths ? [...cells.map(pathOf), ...strayPaths] : cells.map(pathOf);
  const problem = problemAt((cells[0] ?? engine.root).place, rule, report, paths, engine.wording, engine.locale);
  finding.epoch = engine.epoch;
  return old?.message === problem.message && sameItems(old.paths, paths) ? old : (finding.problem = problem);
}

/** Findings as problems, in model order. */
export function problemsOf(engine: Engine, findings: readonly Finding[]): Problem[] {
  if (findings.length > 1) {
    const firstOf = ({ cells }: Finding): Cell =>
      cells.reduce((first, cell) => (compareCells(cell, first) < 0 ? cell : first), cells[0] ?? engine.root);
    const hostOf = ({ binding }: Finding): Cell => binding?.host ?? engine.root;
    const turnOf = (finding: Finding): number => finding.binding?.findings?.indexOf(finding) ?? 0;
    findings = findings.toSorted(
      (one, other) =>
        compareCells(firstOf(one), firstOf(other)) ||
        one.order - other.order ||
        compareCells(hostOf(one), hostOf(other)) ||
        turnOf(one) - turnOf(other),
    );
  }
  return findings.map((finding) => problemOf(engine, finding));
}

/** Whether a person should see this finding on this cell now. */
export function isShownOn(finding: Finding, cell: Cell): boolean {
  const { engine, place, entry } = cell;
  const mode = place.definition.options.show ?? engine.options.show ?? 'blur';
  if (engine.submitted || entry?.revealed || mode === 'always' || finding.origin === 'reported') return true;
  if (mode === 'submit') return false;
  const isVisited = (other: Cell): boolean =>
    !!other.entry?.left || (mode === 'input' && (other.dirty || other.entry?.text !== undefined));
  return isVisited(cell) || (!isEmptyCell(cell) && finding.cells.some(isVisited));
}

/** Whether a person should see this finding on any of its cells that `inView` accepts. */
export function isShown(finding: Finding, inView: (cell: Cell) => boolean): boolean {
  if (finding.cells.length === 0) return true;
  return finding.cells.some((cell) => inView(cell) && isShownOn(finding, cell));
}

/** Leaves out what a server reported and the form has since found for itself, so that a summary says it once. */
export function withoutEchoes(engine: Engine, findings: Finding[]): Finding[] {
  if (!findings.some(isReported)) return findings;
  const gist = (finding: Finding): string => {
    const { severity, message, paths } = problemOf(engine, finding);
    return JSON.stringify([severity, message, paths]);
  };
  const own = new Set(findings.filter((finding) => !isReported(finding)).map(gist));
  return findings.filter((finding) => !isReported(finding) || !own.has(gist(finding)));
}

/** Text that could not be converted is not empty. */
export function isEmptyCell(cell: Cell): boolean {
  if (cell.fault) return false;
  if (isRows(cell)) return !sizeFor(cell);
  return isBranch(cell) ? cell.blank : isEmpty(cell.place.definition, cell.value);
}

export function sameItems(one: readonly unknown[], other: readonly unknown[]): boolean {
  return one.length === other.length && one.every((item, index) => item === other[index]);
}

/** The old array if the new one says the same, so that comparing by identity is enough. */
export function keep<T>(old: readonly T[], now: readonly T[]): readonly T[] {
  if (now.length === 0) return NONE;
  return old === now || sameItems(old, now) ? old : now;
}
