import { fits, isMissing, isRecord } from '../model/data.js';
import type { Plain } from '../model/data.js';
import type { Placement } from '../plan/placement.js';
import { joinKeys, keyOf } from '../rules/keys.js';
import type { Key } from '../rules/keys.js';
import type { Report } from '../rules/outcome.js';
import { isPresent } from './inputs.js';
import { LineIndex } from './line-index.js';
import { isPlainField } from './near.js';
import { locate, memoOf, UNREADABLE } from './node.js';
import type { Node } from './node.js';
import { faultsOver, valueFor } from './reading.js';

interface Settings {
  readonly ignoreCase?: boolean;
}

/** Reports a row whose key was seen before, and the first row with that key. */
export function checkUnique(placement: Placement, row: Node): void {
  const { run, parent: list } = row;
  if (list && run.line !== undefined && row.place === run.program.base) {
    checkStreamed(placement, row, list, run.line);
    return;
  }
  const owners = presentOwners(placement, row);
  if (!list || (owners.length === 0 && !run.coverage.touches(list.place))) return;
  const key = joinKeys(keyParts(placement, row, owners.length > 0));
  if (key === undefined) return;

  const indexes = (memoOf(list).holders ??= new Map());
  let holders = indexes.get(placement);
  if (!holders) indexes.set(placement, (holders = new Map<Key, Node | null>()));
  const first = holders.get(key);
  holders.set(key, first === undefined && owners.length > 0 ? row : null);
  if (first === undefined) return;
  const report = placement.rule.spec.check();
  if (first) run.add(placement, first, report, presentOwners(placement, first));
  if (owners.length > 0) run.add(placement, row, report, owners);
}

/** Of a streamed row only the key and the line are kept. */
function checkStreamed(placement: Placement, row: Node, list: Node, line: number): void {
  const { run } = row;
  const indexes = (memoOf(list).lines ??= new Map());
  let known = indexes.get(placement);
  if (!known) {
    const isPlain = placement.links.every(
      ({ place }) => place.parent === row.place && isPlainField(run.program, place) && !(place.key in Object.prototype),
    );
    indexes.set(placement, (known = { index: new LineIndex(), isPlain }));
  }
  const plain = known.isPlain && isRecord(row.data) ? plainParts(placement, row.data) : undefined;
  const isAwake = !!plain || presentOwners(placement, row).length > 0;
  const parts = plain ?? keyParts(placement, row, isAwake);
  if (!parts.every((part) => part !== undefined)) return;
  const first = known.index.add(parts, isAwake ? line : 0);
  if (first === undefined) return;

  const { id, order, spec } = placement.rule;
  const report = spec.check() as Report;
  const owners = presentOwners(placement, row);
  if (first > 0) {
    const nodes = isAwake ? owners : placement.links.slice(-1).map(({ place }) => locate(row, place));
    run.push({ rule: id, order, report, nodes, sites: [], line: first });
  }
  if (isAwake) run.add(placement, row, report, owners);
}

function keyParts(placement: Placement, row: Node, isAwake: boolean): (Key | undefined)[] {
  const { ignoreCase } = placement.rule.spec.settings as Settings;
  const parts: (Key | undefined)[] = [];
  for (const { input, place } of placement.links) {
    if (input.mode === 'on') break;
    const node = locate(row, place);
    const faults = faultsOver(node, true);
    if (isAwake) for (const fault of faults) row.run.addFault(fault, { placement, host: row });
    parts.push(faults.length > 0 ? undefined : keyOf(place.definition, valueFor(node), ignoreCase));
  }
  return parts;
}

/** The same without a node for each field, if they all hold a sound value. Making nodes was a fifth of an import. */
function plainParts({ links, rule }: Placement, data: Plain): (Key | undefined)[] | undefined {
  const { ignoreCase } = rule.spec.settings as Settings;
  const parts: (Key | undefined)[] = [];
  for (const { input, place } of links) {
    if (input.mode === 'on') break;
    const value = data[place.key];
    if (value === UNREADABLE || isMissing(place.definition, value) || !fits(place.definition, value)) return undefined;
    parts.push(keyOf(place.definition, value, ignoreCase));
  }
  return parts;
}

/** All the fields in `on`, or none; without `on`, the parts of the key that are present. */
function presentOwners({ links }: Placement, row: Node): Node[] {
  const isNamed = links.at(-1)?.input.mode === 'on';
  const owners: Node[] = [];
  for (const { input, place } of links) {
    if (isNamed && input.mode !== 'on') continue;
    const node = locate(row, place);
    if (isPresent(node)) owners.push(node);
    else if (isNamed) return [];
  }
  return owners;
}
