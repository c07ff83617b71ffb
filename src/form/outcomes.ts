import { sameData } from '../model/data.js';
import { callRule, idOf, ownerLinks } from '../plan/placement.js';
import { noSuchRowError, reportsIn, RULE_FAILED } from '../rules/outcome.js';
import type { Report } from '../rules/outcome.js';
import type { Binding } from './bindings.js';
import { isBranch, isRows } from './cell.js';
import type { Cell } from './cell.js';
import { addFinding, newFinding, removeFinding } from './findings.js';
import type { Finding, Origin } from './findings.js';
import { cellOf, cellsOf } from './inputs.js';
import { cellAt, nearestCell } from './targets.js';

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
