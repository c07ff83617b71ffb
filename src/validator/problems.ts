import { isEmpty } from '../model/data.js';
import { pathTo } from '../plan/located.js';
import { problemAt } from '../plan/wording.js';
import type { Problem } from '../rules/outcome.js';
import { compareNodes } from './node.js';
import type { Node } from './node.js';
import type { Program } from './program.js';
import { isBlank, isFaulty, rawOf, sizeFor } from './reading.js';
import type { Finding } from './run.js';

/** What a draft may leave undone. A box that was ticked and unticked cannot go back to empty, so it counts too. */
export function isOnEmptyField({ report, nodes }: Finding): boolean {
  const isEmptyNode = (node: Node): boolean => {
    const { definition } = node.place;
    if (isFaulty(node)) return false;
    if (definition.item) return !sizeFor(node);
    return definition.kind ? isEmpty(definition, rawOf(node)) : isBlank(node);
  };
  return report.code === 'mustBeTrue' || (report.code !== 'ruleFailed' && nodes.some(isEmptyNode));
}

export function inModelOrder(findings: Finding[]): Finding[] {
  // They are nearly always in order already, and sorting even two takes longer than validating a record.
  const isInOrder = findings.every(
    (finding, index) => index === 0 || compareFindings(findings[index - 1] ?? finding, finding) <= 0,
  );
  return isInOrder ? findings : findings.sort(compareFindings);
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

export function problemOf({ options, base, plan }: Program, { rule, report, nodes }: Finding, locale: string): Problem {
  const inBase = base.parent ? nodes.filter(({ place }) => place.depth > base.depth) : nodes;
  const paths = inBase.map((node) => pathTo(node, base.depth));
  return problemAt(nodes[0]?.place ?? plan.root, rule, report, paths, options, locale);
}
