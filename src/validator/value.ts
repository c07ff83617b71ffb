import { emptyData, normalised, put } from '../model/data.js';
import type { Plain } from '../model/data.js';
import { rowsOf } from './node.js';
import type { Node } from './node.js';
import { isBlank, isFaulty, isRelevant, membersOf, rawOf } from './reading.js';

/** A copy of the data with nothing in it that was not validated, is irrelevant or has the wrong type. */
export function checkedValue(node: Node): unknown {
  const { run, place } = node;
  const { definition } = place;
  if (!isRelevant(node) || isFaulty(node)) return undefined;
  const raw = rawOf(node);
  if (definition.kind) return normalised(definition, raw);
  if (definition.exact && !raw) return raw;
  if (isBlank(node)) return null;
  if (definition.shape === 'list')
    return rowsOf(node).map((row) => checkedValue(row) ?? emptyData(row.place.definition));
  const value: Plain = {};
  for (const member of membersOf(node, (inner) => run.coverage.touches(inner)))
    put(value, member.key, checkedValue(member));
  return value;
}
