import { referenceOf } from '../model/entity.js';
import { splitPath } from '../model/path.js';
import type { Target } from '../model/types.js';
import { inListError, placeOf } from '../plan/lookup.js';
import { contains } from '../plan/place.js';
import { ownerLinks } from '../plan/placement.js';
import type { Placement } from '../plan/placement.js';
import { noSuchRowError } from '../rules/outcome.js';
import type { Report } from '../rules/outcome.js';
import { nodeOf, nodesOf } from './inputs.js';
import { locate, rowsOf } from './node.js';
import type { Node } from './node.js';
import { membersOf } from './reading.js';

/** The fields that a rule's problem belongs to. */
export function ownersOf(placement: Placement, host: Node, { on, row }: Report): Node[] {
  const { links } = placement;
  let nodes = ownerLinks(placement).map((link) => nodeOf(link, host));
  if (row !== undefined) {
    nodes = links.flatMap((link) => {
      const node = link.input.mode === 'all' || link.input.mode === 'value' ? nodeOf(link, host) : undefined;
      return (node?.place.definition.item && (link.list ? nodesOf(link, host) : rowsOf(node))[row]) ?? [];
    });
    if (nodes.length === 0) throw noSuchRowError(row);
  }
  if (on !== undefined) {
    const first = (row === undefined ? links[0] && nodeOf(links[0], host) : nodes[0]) ?? host;
    const base = first.place.definition.kind ? (first.parent ?? first) : first;
    nodes = [on]
      .flat()
      .map((target) =>
        typeof target === 'string' ? nearestNode(base, target) : nodeAt(row === undefined ? host : first, target),
      );
  }
  return nodes.filter((node, index): node is Node => !!node?.parent && nodes.indexOf(node) === index);
}

function nearestNode(base: Node, path: string): Node {
  let node = base;
  for (const key of splitPath(path)) {
    const next = membersOf(node).find((child) => String(child.key) === key);
    if (!next) break;
    node = next;
  }
  return node;
}

function nodeAt(from: Node, target: Target): Node {
  const reference = referenceOf(target);
  if (!reference) throw new TypeError('A problem can be put `on` fields and paths alone.');
  const place = placeOf(from.run.program.plan, from.place, reference, false);
  if (place.row && !contains(place.row, from.place)) throw inListError(place);
  return locate(from, place);
}
