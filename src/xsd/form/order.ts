import { matchChildren } from '../check/match.js';
import type { Particle } from '../schema/components.js';
import { inParticle } from '../schema/members.js';
import { isElement, type XmlElement, type XmlNode } from '../xml/tree.js';
import { GAP } from '../xml/write.js';

/** Searching costs a match for each place that is tried. */
const MOST_TRIES = 200;

/** An element to put in: after the row before it, and before the row after it, if its list has those. */
export interface Arrival {
  readonly element: XmlElement;
  readonly after: XmlElement | undefined;
  readonly before: XmlElement | undefined;
}

function misplaced(model: Particle, children: readonly XmlNode[]): number {
  return matchChildren(
    model,
    children.filter(isElement).map(({ name }) => name),
  ).misplaced.length;
}

/** Beside its own rows, or else after the last element that the content model mentions before it. */
function usualPlace(
  children: readonly XmlNode[],
  { element, after, before }: Arrival,
  order: readonly string[],
): number {
  if (after) return children.lastIndexOf(after) + 1;
  const earlier = new Set(order.slice(0, Math.max(order.indexOf(element.name), 0)));
  const above = before ? children.slice(0, children.indexOf(before)) : children;
  return above.findLastIndex((child) => isElement(child) && (before !== undefined || earlier.has(child.name))) + 1;
}

/** Puts new elements where the content model takes them, which in `(key, value)*` is not beside their own kind. */
export function withArrivals(
  present: readonly XmlNode[],
  arrivals: readonly Arrival[],
  model: Particle | undefined,
): XmlNode[] {
  const order = model ? [...inParticle(model).keys()] : [];
  const usual = [...present];
  for (const arrival of arrivals) usual.splice(usualPlace(usual, arrival, order), 0, GAP, arrival.element);
  if (!model || arrivals.length === 0 || misplaced(model, usual) === 0) return usual;

  // The first of each kind goes in before the second of any, so that repeated groups fill up one at a time.
  const turns = new Map<XmlElement | undefined, number>();
  for (const { element, after } of arrivals) turns.set(element, (turns.get(after) ?? 0) + 1);
  const inTurn = arrivals.toSorted((a, b) => (turns.get(a.element) ?? 0) - (turns.get(b.element) ?? 0));
  let children = [...present];
  let tries = 0;
  for (const arrival of inTurn) {
    const { element, after, before } = arrival;
    const from = after ? children.indexOf(after) + 1 : 0;
    const to = before ? children.indexOf(before) : children.length;
    const ends = children.flatMap((child, i) => (isElement(child) ? i + 1 : []));
    const places = [0, ...ends].filter((place) => place >= from && place <= to).reverse();
    let best = children.toSpliced(usualPlace(children, arrival, order), 0, GAP, element);
    let least = tries < MOST_TRIES ? misplaced(model, best) : 0;
    for (const place of places) {
      if (least === 0 || ++tries > MOST_TRIES) break;
      const tried = children.toSpliced(place, 0, GAP, element);
      const count = misplaced(model, tried);
      if (count < least) [best, least] = [tried, count];
    }
    children = best;
  }
  return children;
}
