import { isRecord } from '../model/data.js';
import type { Placement } from '../plan/placement.js';
import { keyOf } from '../rules/keys.js';
import { activeValues, isAwake, isPresent } from './inputs.js';
import { addMisses } from './misses.js';
import type { Miss } from './misses.js';
import { childOf, locate, memoOf, rowsOf } from './node.js';
import type { Node } from './node.js';
import type { Step } from './program.js';
import { columnOf, faultsOver, isFaulty, isInBlank, isRelevant, valueFor } from './reading.js';
import { checkUnique } from './unique.js';

const NO_DATA = {};

/** Runs every rule that is hosted at or beneath a node. */
export function walk(node: Node, { place, near, far, children }: Step): void {
  const { run, data } = node;
  const isWhole = place.members !== undefined && isRecord(data);
  if (!isWhole && isPresent(node) && isFaulty(node)) run.addFault(node);
  if (near && isRelevant(node) && !isInBlank(node) && (isWhole || faultsOver(node, false).length === 0)) {
    const misses: Miss[] = [];
    near(isWhole ? data : NO_DATA, misses);
    if (misses.length > 0) addMisses(node, misses);
  }
  for (const placement of far) runFar(placement, node);
  for (const child of children) {
    if (!child.opened && !child.definition.kind) continue;
    const step = run.program.stepAt(child);
    if (!child.isItem) walk(childOf(node, child), step);
    else for (const row of rowsOf(node)) if (run.room > 0) walk(row, step);
  }
}

function runFar(placement: Placement, host: Node): void {
  const { run } = host;
  const { id, spec } = placement.rule;
  if (spec.role === 'unique') checkUnique(placement, host);
  else if (!isAwake(placement, host)) return;
  else if (spec.role === 'references') checkReference(placement, host);
  else if (spec.role === 'check') {
    const values = activeValues(placement, host);
    const outcome = values && run.attempt(placement, values);
    if (outcome !== undefined) run.add(placement, host, outcome);
  } else {
    if (!run.allowsSlow)
      throw new Error(`The rule ${id} is asynchronous. Use validateAsync, or leave its fields out of \`fields\`.`);
    const values = activeValues(placement, host);
    if (values) (run.slowCalls ??= []).push({ placement, host, values });
  }
}

function checkReference(placement: Placement, host: Node): void {
  const keyIn = (node: Node): ReturnType<typeof keyOf> =>
    faultsOver(node, false).length > 0 ? undefined : keyOf(node.place.definition, valueFor(node));
  const { list, place } = placement.links[1] ?? {};
  const key = keyIn(host);
  if (key === undefined || !list || !place) return;
  const rows = locate(host, list);
  const columns = (memoOf(rows).keys ??= new Map());
  if (!columns.has(place)) columns.set(place, new Set(columnOf(rows, place).nodes.map(keyIn)));
  if (!columns.get(place)?.has(key)) host.run.add(placement, host, placement.rule.spec.check());
}
