import { emptyData, fits, isMissing, isNothing, sameValue } from '../model/data.js';
import { ancestorAt } from '../plan/located.js';
import { describe, isComputed } from '../plan/place.js';
import type { Link, Placement } from '../plan/placement.js';
import { isUnfilled } from '../rules/rule.js';
import { childrenOf, locate, needsStored, storedOf } from './node.js';
import type { Node } from './node.js';
import { columnOf, exists, faultsOver, isBlank, isInBlank, isRelevant, sizeFor, valueFor } from './reading.js';

export function isPresent(node: Node): boolean {
  const { run, place } = node;
  if (!run.coverage.touches(place) || !isRelevant(node)) return false;
  return run.coverage.wants(place) || !!place.definition.item || childrenOf(node).some(isPresent);
}

/** Whether a form showing the validator's fields would have this rule active. */
export function isAwake(placement: Placement, host: Node): boolean {
  for (const link of placement.links) {
    const node = link.input.needed ? nodeOf(link, host) : undefined;
    if (!node) continue;
    if (!isPresent(node)) return false;
    const lacksColumn = link.list && link.place.definition.kind && !host.run.coverage.wants(link.place);
    if (lacksColumn && columnOf(node, link.place).nodes.length > 0) return false;
  }
  return !placement.optional || !isBlank(locate(host, placement.optional));
}

/** The node that an input reads: for `all(...)`, its list. */
export function nodeOf({ input: { mode }, place, list }: Link, host: Node): Node | undefined {
  if (mode === 'context') return undefined;
  const from = mode === 'previous' ? place.row && ancestorAt(host, place.row.depth).before : host;
  return from && locate(from, list ?? place);
}

/** Every node whose value an input gives. */
export function nodesOf(link: Link, host: Node): readonly Node[] {
  const node = link.input.mode === 'on' || link.input.mode === 'initial' ? undefined : nodeOf(link, host);
  if (!node) return [];
  return link.list ? columnOf(node, link.place).nodes : [node];
}

function read(
  { input: { mode, context, baseline }, place, placement }: Link,
  node: Node | undefined,
  { run }: Node,
): unknown {
  const { definition } = place;
  if (context) {
    if (run.contexts.has(context)) return run.contexts.get(context);
    throw new Error(
      `The rule ${placement.rule.id} needs the context "${context.name}". Pass { context: [[token, value]] }.`,
    );
  }
  if (!node) return definition.exact ? undefined : null;
  if (mode === 'all') return columnOf(node, place).values.slice();
  if (mode === 'count') return sizeFor(node);
  if (mode === 'key') return node.key;
  if (mode === 'exists') return exists(node);
  if (mode !== 'initial') return valueFor(node);
  if (run.stored === undefined) throw needsStored(`the initial value of ${describe(place)}`);
  if (baseline && isAsStored(node)) return valueFor(node);
  const stored = storedOf(node);
  return isMissing(definition, stored) || !fits(definition, stored) ? emptyData(definition) : stored;
}

/** Whether it holds what is stored, leaving aside what is computed, and what a form empties as irrelevant or blank. */
function isAsStored(node: Node): boolean {
  const { place, data } = node;
  const stored = storedOf(node);
  if (isComputed(place) || !isRelevant(node) || sameValue(place.definition, data, stored)) return true;
  if (place.definition.kind) return isInBlank(node) && isNothing(place.definition, stored);
  if (place.members && !fits(place.definition, data)) return false;
  const keysIn = (rows: unknown): string => String(Object.keys(rows ?? {}).sort());
  return (!place.definition.item || keysIn(data) === keysIn(stored)) && childrenOf(node).every(isAsStored);
}

function faultsOf({ input: { mode }, place }: Link, node: Node | undefined): readonly Node[] {
  if (!node || mode === 'initial') return [];
  return mode === 'all' ? columnOf(node, place).faults : faultsOver(node, mode === 'value' || mode === 'previous');
}

/** What to call an active rule with, or `undefined` if a fault holds it back or a `filled` input is empty. */
export function activeValues(placement: Placement, host: Node): unknown[] | undefined {
  const values: unknown[] = [];
  let runs = true;
  for (const link of placement.links) {
    if (link.input.mode === 'on') break;
    const node = nodeOf(link, host);
    const faults = faultsOf(link, node);
    for (const fault of faults) host.run.addFault(fault, { placement, host });
    const value = read(link, node, host);
    if (faults.length > 0 || isUnfilled(link.input, value)) runs = false;
    values.push(value);
  }
  return runs ? values : undefined;
}

/** What to call `computed` or `onlyWhen` with. A value that cannot be used reads as empty. */
export function declaredValues({ links }: Placement, host: Node): unknown[] | undefined {
  const usable = (node: Node): unknown =>
    faultsOver(node, true).length > 0 ? emptyData(node.place.definition) : valueFor(node);
  const inputs = links.filter(({ input }) => input.mode !== 'on');
  const values = inputs.map((link) => {
    const node = nodeOf(link, host);
    const { mode } = link.input;
    if (!node || mode === 'count' || mode === 'exists' || faultsOf(link, node).length === 0)
      return read(link, node, host);
    return link.list ? nodesOf(link, host).map(usable) : usable(node);
  });
  return inputs.some(({ input }, index) => isUnfilled(input, values[index])) ? undefined : values;
}
