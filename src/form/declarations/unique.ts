import type { Target } from '../../model/types.js';
import { fieldReference, inputSpec, namedFields } from '../../rules/inputs.js';
import { joinKeys, keyOf } from '../../rules/keys.js';
import type { Key } from '../../rules/keys.js';
import { builtIn } from '../../rules/outcome.js';
import { declare } from '../../rules/rule.js';
import type { Declaration, RuleOptions } from '../../rules/rule.js';
import type { MessageOptions } from '../../rules/traits.js';
import { enqueue } from '../bindings.js';
import type { Binding } from '../bindings.js';
import type { Cell } from '../cell.js';
import { applies, hold, isAtEndOfTree } from '../inputs.js';
import { locate } from '../navigate.js';
import { noteRun, settle } from '../outcomes.js';
import { faultsOver, valueFor } from '../snapshot.js';
import { indexFor } from './indexes.js';
import type { Indexes } from './indexes.js';

export interface UniqueOptions extends RuleOptions, MessageOptions {
  readonly ignoreCase?: boolean | undefined;
}

/** The rows that hold each key. Nearly every key has one, which is not worth a set. */
type Index = Map<Key, Binding | Set<Binding>>;

const indexes: Indexes<Index> = new WeakMap();
const newIndex = (): Index => new Map();

/** No two rows of a list may share this field's value, or these fields' values. A key with an empty part is ignored. */
export function unique(fields: Target | readonly Target[], options: UniqueOptions = {}): Declaration {
  const parts = [fields].flat();
  if (parts.length === 0) throw new TypeError('unique() needs at least one field.');
  parts.forEach(fieldReference);
  const failure = builtIn('unique', undefined, options.message);
  const inputs = [...parts.map(inputSpec), ...namedFields(options.on, true)];
  return declare({}, [
    { role: 'unique', id: options.id, inputs, check: () => failure, settings: options, behaviour: { run } },
  ]);
}

function run(binding: Binding): void {
  const { placement, host: row } = binding;
  const { settings, check } = placement.rule.spec;
  const { ignoreCase } = settings as UniqueOptions;
  if (!row.parent) return;
  const parts: Cell[] = [];
  const named: Cell[] = [];
  if (applies(placement, row) && !isAtEndOfTree(placement, row))
    for (const { input, place } of placement.links) (input.mode === 'on' ? named : parts).push(locate(row, place));
  const faults = parts.flatMap((cell) => faultsOver(cell, true) ?? []);
  const key =
    parts.length === 0 || faults.length > 0
      ? undefined
      : joinKeys(parts.map((cell) => keyOf(cell.place.definition, valueFor(cell), ignoreCase)));
  const index = indexFor(indexes, placement, row.parent, newIndex);
  if (key !== binding.state) rekey(index, binding, key);

  const owners = (named.length > 0 ? named : parts).filter((cell) => cell.present);
  const isAwake = owners.length > 0 && owners.length >= named.length;
  if (isAwake) noteRun(binding);
  hold(binding, isAwake && faults.length > 0 ? faults : undefined);
  settle(binding, isAwake && key !== undefined && index.get(key) !== binding ? check() : undefined, 'sync', owners);
}

/** Moves a row to another key. The only other row that this can concern is one that is, or was, alone. */
function rekey(index: Index, binding: Binding, key: Key | undefined): void {
  const old = binding.state as Key | undefined;
  binding.state = key;
  if (old !== undefined) {
    const holders = index.get(old);
    if (!(holders instanceof Set)) index.delete(old);
    else if (holders.delete(binding) && holders.size === 1) {
      for (const last of holders) {
        index.set(old, last);
        enqueue(last.placement, last.host, false);
      }
    }
  }
  if (key === undefined) return;
  const holders = index.get(key);
  if (!holders) index.set(key, binding);
  else if (holders instanceof Set) holders.add(binding);
  else {
    index.set(key, new Set([holders, binding]));
    enqueue(holders.placement, holders.host, false);
  }
}
