import { canonical } from '../json/values.js';
import { typesNamed } from './assertions.js';
import { implied, inPlace, keywordsIn, reach } from './node.js';
import type { Keyword, KeywordOf, Node } from './node.js';

/** The values, or the types, that are possible. `undefined` sets no bound. */
type Bound = readonly unknown[] | undefined;

export function intersection(bounds: readonly Bound[]): Bound {
  return bounds.reduce<Bound>((common, bound) => {
    if (!common || !bound) return common ?? bound;
    const known = new Set(bound.map(canonical));
    return common.filter((item) => known.has(canonical(item)));
  }, undefined);
}

export function union(bounds: readonly Bound[]): Bound {
  if (!bounds.every((bound) => !!bound)) return undefined;
  return [...new Map(bounds.flat().map((item) => [canonical(item), item])).values()];
}

function bounding(own: (assertion: KeywordOf<'assertion'>) => Bound): (nodes: readonly Node[]) => Bound {
  const known = new WeakMap<Node, Bound>();
  const ofKeyword = (keyword: Keyword): Bound => {
    if (keyword.is === 'assertion') return own(keyword);
    if (keyword.is === 'all') return intersection(keyword.nodes.map(ofNode));
    return keyword.is === 'choice' ? union(keyword.nodes.map(ofNode)) : undefined;
  };
  const ofNode = (node: Node): Bound => {
    if (!known.has(node)) known.set(node, intersection(node.keywords.map(ofKeyword)));
    return known.get(node);
  };
  return (nodes) => intersection(nodes.map(ofNode));
}

/** The only values that can pass all these schemas, if they list them. */
export const valuesOf = bounding(({ name, argument }) => {
  if (name === 'const') return [argument];
  return name === 'enum' ? (argument as unknown[]) : undefined;
});

/** The only types that can pass all these schemas, if they name them. */
export const typesOf = bounding(({ name, argument }) => (name === 'type' ? typesNamed(argument) : undefined));

/** The properties that keywords read of an object, or `undefined` if they look at all of it. */
export function namedBy(keywords: readonly Keyword[]): string[] | undefined {
  const all = keywords.concat(reach(keywords.flatMap(inPlace), inPlace).flatMap((node) => node.keywords));
  const names = new Set<string>();
  for (const keyword of all) {
    if (keyword.is === 'property' || keyword.is === 'required') names.add(keyword.key);
    else if (readsEveryProperty(keyword)) return undefined;
  }
  return [...names];
}

function readsEveryProperty(keyword: Keyword): boolean {
  if (keyword.is === 'assertion') return /^(?:const|enum|m..Properties)$/.test(keyword.name);
  if (keyword.is === 'unevaluated' && keyword.of === 'array') return false;
  return /^(?:others|names|unevaluated)$/.test(keyword.is) && 'node' in keyword && keyword.node.keywords.length > 0;
}

/** A property whose value picks the one branch of `anyOf` or `oneOf` that can pass. */
export interface Tag {
  readonly key: string;
  /** For each branch. */
  readonly values: readonly (readonly unknown[])[];
}

export function tagOf({ nodes }: KeywordOf<'choice'>): Tag | undefined {
  const branches = nodes.map((node) => keywordsIn(implied([node]), 'property'));
  for (const { key } of branches[0] ?? []) {
    const values = branches.map((branch) => valuesOf(branch.flatMap((each) => (each.key === key ? each.node : []))));
    if (values.every((each) => !!each) && union(values)?.length === values.flat().length) return { key, values };
  }
  return undefined;
}
