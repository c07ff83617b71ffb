import { get } from '../../model/data.js';
import { canonical, isObject } from '../json/values.js';
import { namedBy, tagOf, typesOf, valuesOf } from '../schema/analysis.js';
import type { KeywordOf, Node } from '../schema/node.js';
import { faultAt } from './fault.js';
import type { Fault } from './fault.js';
import { NOT_ALLOWED, typeWording, valuesWording } from './words.js';

const CLASH = { code: 'notAllowed', message: '{label} cannot be combined with {others}' };
const AMBIGUOUS = { code: 'oneOf', message: '{label} fits more than one of the alternatives' };
const ONE_NEEDED = { code: 'atLeastOne' };

/** Says what to change when no branch passes, or too many do. `outcomes` are the branches' faults. */
export function blameChoice(
  choice: KeywordOf<'choice'>,
  outcomes: readonly (readonly Fault[])[],
  value: unknown,
): readonly Fault[] {
  const { location, nodes } = choice;
  const passed = nodes.filter((_, index) => outcomes[index]?.length === 0);
  const tag = isObject(value) ? tagOf(choice) : undefined;
  if (tag) {
    const held = get(value, tag.key);
    if (held === undefined) return [faultAt(location, { code: 'required' }, tag.key)];
    const picked = tag.values.findIndex((values) => values.map(canonical).includes(canonical(held)));
    return outcomes[picked] ?? [faultAt(location, valuesWording(tag.values.flat()), tag.key)];
  }
  if (passed.length > 0) {
    const keys = heldBy(passed, value);
    return [faultAt(location, keys.length > 1 ? CLASH : AMBIGUOUS, ...keys)];
  }

  const whole: Node = { id: -1, location, source: {}, keywords: [choice] };
  const values = valuesOf([whole]);
  if (values && !values.map(canonical).includes(canonical(value))) return [faultAt(location, valuesWording(values))];
  const suited = outcomes.filter(([first]) => first?.wording.code !== 'type' || first.paths[0]?.length !== 0);
  const types = suited.length === 0 && typesOf([whole]);
  if (types && types.length > 0) return [faultAt(location, typeWording(types))];

  const lacking = suited.flatMap(([first, second]) => (first && !second && isLack(first) ? first.paths : []));
  if (lacking.length > 1 && lacking.length === suited.length)
    return [{ location, wording: ONE_NEEDED, paths: lacking }];
  return (suited.length > 0 ? suited : outcomes).reduce((best, next) =>
    distance(next) < distance(best) ? next : best,
  );
}

export function blameNot({ node, location }: KeywordOf<'not'>, value: unknown): Fault {
  const keys = heldBy([node], value);
  if (keys.length > 1) return faultAt(location, CLASH, ...keys);
  const forbidsAny = node.keywords.every(({ is }) => is === 'required');
  const wording = forbidsAny ? NOT_ALLOWED : { code: 'notAllowed', message: '{label} must not have this value' };
  return faultAt(location, wording, ...keys);
}

const isLack = ({ wording }: Fault): boolean => wording.code === 'required';

/** What is not yet filled in counts for less than what is wrong. */
function distance(faults: readonly Fault[]): number {
  return faults.reduce((sum, fault) => sum + (isLack(fault) ? 1 : 1000), 0);
}

/** The properties that these schemas name and the value holds. */
function heldBy(nodes: readonly Node[], value: unknown): string[] {
  const named = isObject(value) ? namedBy(nodes.flatMap(({ keywords }) => keywords)) : undefined;
  return named?.filter((key) => get(value, key) !== undefined) ?? [];
}
