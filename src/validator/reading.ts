import { emptyData, fits, isMissing, isNothing, isRecord, normalised, put } from '../model/data.js';
import type { Plain } from '../model/data.js';
import { cycleError } from '../plan/derivation-order.js';
import { ancestorAt } from '../plan/located.js';
import { follow, isComputed } from '../plan/place.js';
import type { Place } from '../plan/place.js';
import type { Placement } from '../plan/placement.js';
import { RULE_FAILED } from '../rules/outcome.js';
import { declaredValues } from './inputs.js';
import { childOf, childrenOf, dataOf, gather, locate, memoOf, rowsOf, UNREADABLE } from './node.js';
import type { Memo, Node } from './node.js';

// Everything here is worked out when it is first asked for, which gives declarations their order.

export function isRelevant(node: Node): boolean {
  const { parent, place } = node;
  if (!place.declarations && !place.definition.isCase) return !parent || isRelevant(parent);
  return (memoOf(node).relevant ??= (!parent || isRelevant(parent)) && isChosen(node) && !isVetoed(node));
}

function isChosen({ parent, place }: Node): boolean {
  return (
    !place.definition.isCase ||
    (!!parent && rawOf(childOf(parent, follow(parent.place, parent.place.entity?.tag ?? ''))) === place.key)
  );
}

function isVetoed(node: Node): boolean {
  const tests = node.place.declarations?.filter(({ rule }) => rule.spec.role === 'relevance') ?? [];
  return tests
    .flatMap((test) => gather(node, test.host).map((host) => derive(test, host, node, false)))
    .some((answer) => !answer);
}

/** A field's value as in the data, or as it is computed. */
export function rawOf(node: Node): unknown {
  const formula = node.place.declarations?.find(({ rule }) => rule.spec.role === 'computed');
  if (!formula) return dataOf(node);
  const memo = memoOf(node);
  if (!memo.computed) {
    const isAsleep = !!formula.optional && isBlank(locate(node, formula.optional));
    const result = isAsleep ? undefined : derive(formula, locate(node, formula.host), node, undefined);
    memo.computed = {
      value: result === undefined || result === RULE_FAILED ? emptyData(node.place.definition) : result,
    };
  }
  return memo.computed.value;
}

function derive(placement: Placement, host: Node, subject: Node, whileEmpty: unknown): unknown {
  const memo = memoOf(subject);
  if (memo.busy) throw cycleError([placement]);
  memo.busy = true;
  const values = declaredValues(placement, host);
  memo.busy = false;
  const result = values ? host.run.attempt(placement, values) : whileEmpty;
  if (result === RULE_FAILED) host.run.add(placement, host, result, [subject]);
  return result;
}

export function isFaulty(node: Node): boolean {
  const raw = rawOf(node);
  return raw === UNREADABLE || !fits(node.place.definition, raw);
}

export function isBlank(node: Node): boolean {
  return !!node.place.definition.optional && (memoOf(node).blank ??= holdsNothing(node));
}

export function isInBlank(node: Node | undefined): boolean {
  return !!node?.place.inOptional && (isBlank(node) || isInBlank(node.parent));
}

function holdsNothing(node: Node): boolean {
  const { place, data, run } = node;
  const { definition } = place;
  if (definition.kind) return isComputed(place) || (isNothing(definition, data) && fits(definition, data));
  if (!fits(definition, data) || (definition.exact && data)) return false;
  if (definition.item) return !data || Object.keys(data).length === 0;
  // Without data, only what is stored outside `fields` could fill it.
  if (!data && (run.coverage.wants(place) || !run.coverage.touches(place))) return true;
  return childrenOf(node).every((child) => child.place.definition.isCase ?? holdsNothing(child));
}

/** A node's value as a rule receives it. */
export function valueFor(node: Node): unknown {
  const { definition } = node.place;
  if (!isRelevant(node) || isInBlank(node.parent)) return emptyData(definition);
  return definition.kind ? normalised(definition, rawOf(node)) : savedOf(node).value;
}

/** The nodes that keep a rule from reading this one: itself, one beneath it, or a record above it of the wrong type. */
export function faultsOver(node: Node, deep: boolean): Node[] {
  if (!isRelevant(node)) return [];
  for (let above: Node | undefined = node; above; above = above.parent) if (isFaulty(above)) return [above];
  return deep && !node.place.definition.kind ? savedOf(node).faults : [];
}

/** A record or a list as a form would save it. */
function savedOf(node: Node): NonNullable<Memo['saved']> {
  const { definition } = node.place;
  if (!isRelevant(node)) return { value: emptyData(definition), faults: [] };
  const raw = rawOf(node);
  if (isFaulty(node)) return { value: raw, faults: [node] };
  if (definition.kind) return { value: normalised(definition, raw), faults: [] };
  if (isBlank(node) || (definition.exact && !raw)) return { value: definition.exact ? raw : null, faults: [] };
  const memo = memoOf(node);
  if (memo.saved) return memo.saved;
  const faults: Node[] = [];
  const take = (child: Node): unknown => {
    const saved = savedOf(child);
    for (const fault of saved.faults) faults.push(fault);
    return saved.value;
  };
  let value: unknown;
  if (definition.shape === 'list') value = rowsOf(node).map(take);
  else {
    const data: Plain = isRecord(raw) && !definition.item ? { ...raw } : {};
    const cases = childrenOf(node).filter((child) => child.place.definition.isCase);
    for (const each of cases) for (const key of each.place.members?.keys() ?? []) put(data, key, undefined);
    for (const child of membersOf(node)) put(data, child.key, take(child));
    value = data;
  }
  return (memo.saved = { value: Object.freeze(value), faults });
}

/** What a record's data holds: for a variant, its tag and the chosen case's members. */
export function membersOf(record: Node, counts: (place: Place) => boolean = () => true): Node[] {
  return childrenOf(record).flatMap((child) => {
    if (!counts(child.place)) return [];
    if (!child.place.definition.isCase) return child;
    return isChosen(child) ? membersOf(child, counts) : [];
  });
}

/** What `all(...)` reads. */
export function columnOf(list: Node, place: Place): { nodes: Node[]; values: unknown[]; faults: Node[] } {
  const columns = (memoOf(list).columns ??= new Map());
  let column = columns.get(place);
  if (column) return column;
  const nodes = gather(list, place).filter((node) => isRelevant(ancestorAt(node, (place.row?.depth ?? 1) - 1)));
  const faults = new Set([...faultsOver(list, false), ...nodes.flatMap((node) => faultsOver(node, true))]);
  for (let inner = place.row?.parent; inner && inner !== list.place; inner = inner.row?.parent) {
    for (const node of gather(list, inner)) for (const fault of faultsOver(node, false)) faults.add(fault);
  }
  columns.set(place, (column = { nodes, values: nodes.map(valueFor), faults: [...faults] }));
  return column;
}

/** What `count(...)` reads. */
export function sizeFor(list: Node): number | undefined {
  const size = isRelevant(list) ? rowsOf(list).length : 0;
  return list.place.definition.exact && (!isRelevant(list) || !list.data) ? undefined : size;
}

export function exists(node: Node): boolean {
  const { definition } = node.place;
  return isRelevant(node) && !isInBlank(node) && (!definition.kind || !isMissing(definition, rawOf(node)));
}
