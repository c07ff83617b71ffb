import { sameData } from '../model/data.js';
import { appended } from '../plan/appended.js';
import { constraintId } from '../plan/place.js';
import { callRule, idOf, ownerLinks } from '../plan/placement.js';
import { faultReport, noSuchRowError, reportsIn, RULE_FAILED } from '../rules/outcome.js';
import type { Problem, Report } from '../rules/outcome.js';
import type { Binding } from './bindings.js';
import { entryOf, isBranch, isRows } from './cell.js';
import type { Branch, Cell } from './cell.js';
import type { Engine } from './engine.js';
import { cellOf, cellsOf } from './inputs.js';
import { cellAt, nearestCell } from './targets.js';
import { signalUp } from './watchers.js';

/** Only what a synchronous rule found disables Save: the others may go away by trying again. */
export type Origin = 'sync' | 'slow' | 'reported';

/** A problem before it is put into words, tied to cells so that it follows their rows. */
export interface Finding {
  readonly rule: string;
  readonly order: number;
  readonly report: Report;
  /** Empty for the form as a whole. */
  readonly cells: readonly Cell[];
  readonly origin: Origin;
  readonly binding: Binding | undefined;
  /** The paths of a reported problem that name nothing in the model. */
  readonly strayPaths?: readonly string[];
  /** The problem as it was last built, and the engine's epoch at that time. */
  problem: Problem | undefined;
  epoch: number;
  /** A form's findings are a chain. In a set, adding and deleting one was a third of an edit that raises an error. */
  older: Finding | undefined;
  newer: Finding | undefined;
}

export function addFinding(engine: Engine, finding: Finding): void {
  for (const cell of finding.cells) cell.findings = appended(cell.findings, finding);
  finding.older = engine.newestFinding;
  if (finding.older) finding.older.newer = finding;
  engine.newestFinding = finding;
  countFinding(engine, finding, 1);
}

export function removeFinding(engine: Engine, finding: Finding): void {
  const { cells, older, newer } = finding;
  for (const cell of cells) {
    if (cell.findings?.length === 1) cell.findings = undefined;
    else cell.findings?.splice(cell.findings.indexOf(finding), 1);
  }
  if (older) older.newer = newer;
  if (newer) newer.older = older;
  else engine.newestFinding = older;
  finding.older = finding.newer = undefined;
  countFinding(engine, finding, -1);
}

function countFinding(engine: Engine, { report, origin, cells }: Finding, delta: number): void {
  const errors = report.severity === 'error' ? delta : 0;
  if (origin === 'sync') engine.syncErrors += errors;
  for (const cell of cells.length > 0 ? cells : [engine.root]) {
    for (let above: Branch | undefined = isBranch(cell) ? cell : cell.parent; above; above = above.parent) {
      above.findingCount += delta;
      above.errorCount += errors;
    }
    signalUp(cell);
  }
}

/** The findings at or beneath a cell. Those of one cell are in the order that they came in. */
export function findingsIn(cell: Cell): Finding[] {
  if (!cell.parent) {
    const all: Finding[] = [];
    for (let finding = cell.engine.newestFinding; finding; finding = finding.older) all.push(finding);
    return all.reverse();
  }
  const found = new Set<Finding>();
  const collect = (at: Cell): void => {
    at.findings?.forEach((finding) => found.add(finding));
    if (isBranch(at) && at.findingCount > 0) for (const child of at.children) if (child) collect(child);
  };
  collect(cell);
  return [...found];
}

export function noteRun(binding: Binding): void {
  for (const extension of binding.host.engine.extensions) extension.running?.(binding);
}

/** Calls a rule. One that throws gives the error `ruleFailed`. */
export function attempt(binding: Binding, values: readonly unknown[]): unknown {
  const { engine } = binding.host;
  try {
    noteRun(binding);
    return callRule(binding.placement, values);
  } catch (thrown) {
    engine.fail(thrown);
    return RULE_FAILED;
  }
}

/** Makes an outcome a binding's findings. One that is the same as before stays, so that nobody is told of it. */
export function settle(binding: Binding, outcome: unknown, origin: Origin = 'sync', on?: readonly Cell[]): void {
  const before = binding.findings;
  if (outcome === undefined && !before) return;
  const { engine } = binding.host;
  let findings: Finding[];
  try {
    findings = reportsIn(outcome).map((report, index) => findingFor(binding, report, origin, on, before?.[index]));
  } catch (thrown) {
    engine.fail(thrown);
    findings = [findingFor(binding, RULE_FAILED, origin, on, before?.[0])];
  }
  before?.forEach((finding, index) => {
    if (finding !== findings[index]) removeFinding(engine, finding);
  });
  findings.forEach((finding, index) => {
    if (finding !== before?.[index]) addFinding(engine, finding);
  });
  binding.findings = findings.length > 0 ? findings : undefined;
}

function findingFor(
  binding: Binding,
  report: Report,
  origin: Origin,
  on: readonly Cell[] | undefined,
  old: Finding | undefined,
): Finding {
  const { placement, host } = binding;
  if ('thrown' in report) host.engine.fail(report.thrown);
  const rule = idOf(placement, report);
  const cells = on ?? (placement.rule.spec.constrains ? [host] : cellsFor(binding, report));
  if (old?.origin === origin && old.rule === rule && isSame(old, report, cells)) return old;
  return newFinding(rule, report, cells, origin, binding);
}

function isSame({ report: old, cells: oldCells }: Finding, report: Report, cells: readonly Cell[]): boolean {
  return (
    old.message === report.message &&
    old.code === report.code &&
    old.severity === report.severity &&
    sameData(old.params, report.params) &&
    oldCells.length === cells.length &&
    cells.every((cell, index) => cell === oldCells[index])
  );
}

/** The fields that a binding's problem belongs to. */
export function cellsFor({ placement, host }: Binding, { on, row }: Partial<Report> = {}): Cell[] {
  const { links } = placement;
  let cells = ownerLinks(placement).map((link) => cellOf(link, host));
  if (row !== undefined) {
    const inRow = links.flatMap((link) => {
      const cell = link.input.mode === 'all' || link.input.mode === 'value' ? cellOf(link, host) : undefined;
      return (cell && isRows(cell) && (link.list ? cellsOf(link, host) : cell.children)[row]) || [];
    });
    if (inRow.length === 0) throw noSuchRowError(row);
    cells = inRow;
  }
  if (on !== undefined) {
    const first = (row === undefined ? links[0] && cellOf(links[0], host) : cells[0]) ?? host;
    const base = isBranch(first) ? first : (first.parent ?? first);
    cells = [on]
      .flat()
      .map((target) =>
        typeof target === 'string' ? nearestCell(base, target) : cellAt(row === undefined ? host : first, target),
      );
  }
  return cells.filter((cell, index): cell is Cell => !!cell?.parent && cells.indexOf(cell) === index);
}

/** Lists a cell's fault while the cell is present or holds an active rule back. */
export function updateFault(cell: Cell): void {
  const listed = cell.entry?.faultFinding;
  if (!cell.fault && !listed) return;
  const entry = entryOf(cell);
  const code = cell.relevant && (cell.present || entry.holds > 0) ? cell.fault : undefined;
  if (listed?.report.code === code) return;
  if (listed) removeFinding(cell.engine, listed);
  entry.faultFinding =
    code &&
    newFinding(
      constraintId(cell.place, code),
      faultReport(code, cell.place.definition),
      cell.parent ? [cell] : [],
      'sync',
    );
  if (entry.faultFinding) addFinding(cell.engine, entry.faultFinding);
}

export function newFinding(
  rule: string,
  report: Report,
  cells: readonly Cell[],
  origin: Origin,
  binding?: Binding,
): Finding {
  const order = binding?.placement.rule.order ?? (origin === 'sync' ? -1 : Number.MAX_SAFE_INTEGER);
  return {
    rule,
    order,
    report,
    cells,
    origin,
    binding,
    problem: undefined,
    epoch: 0,
    older: undefined,
    newer: undefined,
  };
}
