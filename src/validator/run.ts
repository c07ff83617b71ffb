import { constraintId } from '../plan/place.js';
import { callRule, idOf } from '../plan/placement.js';
import type { Placement } from '../plan/placement.js';
import type { Context } from '../rules/inputs.js';
import { faultReport, reportsIn, RULE_FAILED } from '../rules/outcome.js';
import type { Report } from '../rules/outcome.js';
import type { Coverage } from './coverage.js';
import { memoOf, UNREADABLE } from './node.js';
import type { Node } from './node.js';
import { ownersOf } from './owners.js';
import type { Program } from './program.js';

/** A rule on one record. */
export interface Site {
  readonly placement: Placement;
  readonly host: Node;
}

export interface Finding {
  readonly rule: string;
  readonly order: number;
  readonly report: Report;
  readonly nodes: readonly Node[];
  /** The rule that found it; for a value that cannot be used, the rules that it holds back. */
  readonly sites: Site[];
  /** In a table: it is about this earlier line, which has the same key. */
  readonly line?: number;
}

export interface SlowCall extends Site {
  readonly values: readonly unknown[];
}

/** One validation: what it was given, and what it has found. */
export class Run {
  readonly program: Program;
  readonly coverage: Coverage;
  /** `undefined` if the caller gave none. */
  readonly stored: unknown;
  readonly contexts: ReadonlyMap<Context, unknown>;
  readonly allowsSlow: boolean;
  findings: Finding[] | undefined = undefined;
  slowCalls: SlowCall[] | undefined = undefined;
  /** Set while a table's rows are streamed: the line of the current one. */
  line: number | undefined = undefined;
  /** How many more errors anybody will read. At none, the remaining rows are not checked. */
  room = 2 ** 30;

  constructor(program: Program, stored: unknown, contexts: ReadonlyMap<Context, unknown>, allowsSlow: boolean) {
    this.program = program;
    this.coverage = program.coverage;
    this.stored = stored;
    this.contexts = contexts;
    this.allowsSlow = allowsSlow;
  }

  attempt(placement: Placement, values: readonly unknown[]): unknown {
    try {
      return callRule(placement, values);
    } catch (thrown) {
      return this.failed(thrown);
    }
  }

  failed(thrown: unknown): Report {
    (this.program.options.onError ?? console.error)(thrown);
    return RULE_FAILED;
  }

  add(placement: Placement, host: Node, outcome: unknown, on?: readonly Node[]): void {
    let found: Finding[];
    try {
      found = reportsIn(outcome).map((report) => this.#findingFor(placement, host, report, on));
    } catch (thrown) {
      found = [this.#findingFor(placement, host, this.failed(thrown), on)];
    }
    for (const finding of found) this.push(finding);
  }

  #findingFor(placement: Placement, host: Node, report: Report, on: readonly Node[] | undefined): Finding {
    if ('thrown' in report) this.failed(report.thrown);
    const nodes = on ?? ownersOf(placement, host, report);
    return { rule: idOf(placement, report), order: placement.rule.order, report, nodes, sites: [{ placement, host }] };
  }

  /** Lists a value that cannot be used, once. */
  addFault(node: Node, holding?: Site): void {
    const memo = memoOf(node);
    if (!memo.fault) {
      const report = faultReport(node.data === UNREADABLE ? 'conversion' : 'type', node.place.definition);
      memo.fault = {
        rule: constraintId(node.place, report.code ?? ''),
        order: -1,
        report,
        nodes: node.parent ? [node] : [],
        sites: [],
      };
      this.push(memo.fault);
    }
    if (holding) memo.fault.sites.push(holding);
  }

  takeFindings(): Finding[] {
    const findings = this.findings ?? [];
    this.findings = undefined;
    return findings;
  }

  push(finding: Finding): void {
    if (finding.report.severity === 'error') this.room--;
    if (this.findings) this.findings.push(finding);
    else this.findings = [finding];
  }
}
