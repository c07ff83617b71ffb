import type { Placement } from '../plan/placement.js';
import { joinKeys, keyOf } from '../rules/keys.js';
import type { Key } from '../rules/keys.js';
import type { Report } from '../rules/outcome.js';
import { isPresent } from './inputs.js';
import { locate, memoOf } from './node.js';
import type { Node } from './node.js';
import { faultsOver, valueFor } from './reading.js';

/** Reports a row whose key was seen before, and the first row with that key. */
export function checkUnique(placement: Placement, row: Node): void {
  const { run, parent: list } = row;
  const { id, order, spec } = placement.rule;
  const owners = presentOwners(placement, row);
  if (!list || (owners.length === 0 && !run.coverage.touches(list.place))) return;
  const { ignoreCase } = spec.settings as { ignoreCase?: boolean };
  const parts: (Key | undefined)[] = [];
  for (const { input, place } of placement.links) {
    if (input.mode === 'on') break;
    const node = locate(row, place);
    const faults = faultsOver(node, true);
    if (owners.length > 0) for (const fault of faults) run.addFault(fault, { placement, host: row });
    parts.push(faults.length > 0 ? undefined : keyOf(place.definition, valueFor(node), ignoreCase));
  }
  const key = joinKeys(parts);
  if (key === undefined) return;

  const indexes = (memoOf(list).holders ??= new Map());
  let holders = indexes.get(placement);
  if (!holders) indexes.set(placement, (holders = new Map()));
  const first = holders.get(key);
  if (first === undefined) {
    // Of a streamed row only the line is kept, and a copy of the key, which may be a slice that holds a whole chunk.
    const line = row.place === run.program.base ? run.line : undefined;
    holders.set(
      line !== undefined && parts.length === 1 ? (JSON.parse(JSON.stringify(key)) as Key) : key,
      owners.length > 0 ? (line ?? row) : null,
    );
    return;
  }
  holders.set(key, null);
  const report = spec.check() as Report;
  if (typeof first === 'number') {
    const nodes = owners.length > 0 ? owners : placement.links.slice(-1).map(({ place }) => locate(row, place));
    run.push({ rule: id, order, report, nodes, sites: [], line: first });
  } else if (first) run.add(placement, first, report, presentOwners(placement, first));
  if (owners.length > 0) run.add(placement, row, report, owners);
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
