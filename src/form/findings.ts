import { appended } from '../plan/appended.js';
import { constraintId } from '../plan/place.js';
import { faultReport } from '../rules/outcome.js';
import type { Problem, Report } from '../rules/outcome.js';
import type { Binding } from './bindings.js';
import { entryOf, isBranch } from './cell.js';
import type { Branch, Cell } from './cell.js';
import type { Engine } from './engine.js';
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
