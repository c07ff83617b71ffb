import { messageFor } from '../locale/messages.js';
import { isEmpty } from '../model/data.js';
import { joinPath } from '../model/path.js';
import { labelOf } from '../plan/place.js';
import type { Place } from '../plan/place.js';
import type { Problem, Report } from '../rules/outcome.js';
import { compareNodes, keysOf } from './node.js';
import type { Node } from './node.js';
import type { Program } from './program.js';
import { isBlank, isFaulty, rawOf, sizeFor } from './reading.js';
import type { Finding } from './run.js';

/** The last message of each rule, since the same few problems come again and again in a large import. */
export type ProblemCache = Map<
  string,
  { readonly report: Report; readonly place: Place; readonly locale: string; readonly message: string }
>;

/** What a draft may leave undone. */
export function isOnEmptyField({ report, nodes }: Finding): boolean {
  const isEmptyNode = (node: Node): boolean => {
    const { definition } = node.place;
    if (isFaulty(node)) return false;
    if (definition.item) return !sizeFor(node);
    return definition.kind ? isEmpty(definition, rawOf(node)) : isBlank(node);
  };
  return report.code !== 'ruleFailed' && nodes.some(isEmptyNode);
}

export function inModelOrder(findings: Finding[]): Finding[] {
  return findings.length < 2 ? findings : findings.sort(compareFindings);
}

function compareFindings(one: Finding, other: Finding): number {
  const byNode = (left: Node | undefined, right: Node | undefined): number =>
    left && right ? compareNodes(left, right) : Number(!!left) - Number(!!right);
  return (
    byNode(firstOf(one), firstOf(other)) || one.order - other.order || byNode(one.sites[0]?.host, other.sites[0]?.host)
  );
}

function firstOf({ nodes }: Finding): Node | undefined {
  let [first] = nodes;
  for (const node of nodes) if (first && compareNodes(node, first) < 0) first = node;
  return first;
}

export function problemOf(program: Program, { rule, report, nodes }: Finding, locale: string): Problem {
  const { options, problemCache, base } = program;
  const { code = rule, params = {}, severity } = report;
  const place = nodes[0]?.place ?? program.plan.root;
  let worded = problemCache.get(rule);
  // A translator may answer differently each time.
  if (
    !worded ||
    worded.place !== place ||
    worded.locale !== locale ||
    !saysTheSame(worded.report, report) ||
    options.translate
  ) {
    const unworded = {
      rule,
      code,
      params,
      message: report.message,
      label: labelOf(place),
      kind: place.definition.kind,
    };
    problemCache.set(rule, (worded = { report, place, locale, message: messageFor(unworded, options, locale) }));
  }
  const paths: string[] = [];
  for (const node of nodes) if (node.place.depth > base.depth) paths.push(joinPath(keysOf(node, base.depth)));
  return { rule, code, params: { ...params }, message: worded.message, severity, paths };
}

function saysTheSame(one: Report, other: Report): boolean {
  return one.message === other.message && one.code === other.code && one.params === other.params;
}
