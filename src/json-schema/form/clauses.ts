import { get } from '../../model/data.js';
import type { Plain } from '../../model/data.js';
import type { Judge } from '../check/judge.js';
import { canonical } from '../json/values.js';
import { namedBy, tagOf } from '../schema/analysis.js';
import { assertionFor } from '../schema/assertions.js';
import type { Keyword, KeywordOf, Node } from '../schema/node.js';
import type { Shape } from './shape.js';

interface Guard {
  /** `undefined` is the whole record. */
  readonly reads: readonly string[] | undefined;
  readonly holds: (record: Plain, judge: Judge) => boolean;
}

/** One keyword on a record, with the conditions under which it applies. Each becomes a rule. */
export interface Clause {
  readonly keyword: Keyword;
  readonly guards: readonly Guard[];
}

/** Conditions that share subschemas can multiply. Past this many steps, what is left stays in one piece. */
const MAX_STEPS = 20_000;

/** What a record's schemas ask beyond what its members check by themselves. */
export function clausesOf({ always }: Shape): Clause[] {
  const clauses: Clause[] = [];
  let steps = 0;

  const addNode = (node: Node | undefined, guards: readonly Guard[]): void => {
    for (const keyword of node?.keywords ?? []) add(keyword, guards);
  };

  function add(keyword: Keyword, guards: readonly Guard[]): void {
    if (guards.length === 0 && /^(?:all|property|required)$/.test(keyword.is)) return;
    if (++steps > MAX_STEPS) clauses.push({ keyword, guards });
    else if (keyword.is === 'all') for (const node of keyword.nodes) addNode(node, guards);
    else if (keyword.is === 'condition') {
      const { test, met, unmet } = keyword;
      const reads = namedBy(test.keywords);
      addNode(met, [...guards, { reads, holds: (record, judge) => judge.passes(test, record) }]);
      addNode(unmet, [...guards, { reads, holds: (record, judge) => !judge.passes(test, record) }]);
    } else if (keyword.is === 'choice') addChoice(keyword, guards);
    else if (concernsObjects(keyword)) clauses.push({ keyword, guards });
  }

  /** With a tag, each branch is a condition on it. */
  function addChoice(choice: KeywordOf<'choice'>, guards: readonly Guard[]): void {
    const tag = tagOf(choice);
    const isListed = tag && assertionFor('enum', tag.values.flat(), choice.location);
    if (!tag || !isListed) {
      clauses.push({ keyword: choice, guards });
      return;
    }
    const { key } = tag;
    const { location } = choice;
    const when = (test: (value: unknown) => boolean): Guard[] => [
      ...guards,
      { reads: [key], holds: (record) => test(get(record, key)) },
    ];
    const listing: Node = { id: -1, location, source: {}, keywords: [isListed] };
    clauses.push({ keyword: { is: 'property', location, key, node: listing }, guards });
    const requires = ({ keywords }: Node): boolean =>
      keywords.some((each) => each.is === 'required' && each.key === key);
    if (always.some(requires)) {
      // The field reports that it is missing.
    } else if (choice.nodes.every(requires)) clauses.push({ keyword: { is: 'required', location, key }, guards });
    else clauses.push({ keyword: choice, guards: when((value) => value === undefined) });

    choice.nodes.forEach((node, index) => {
      const picks = new Set(tag.values[index]?.map(canonical));
      addNode(
        node,
        when((value) => value !== undefined && picks.has(canonical(value))),
      );
    });
  }

  for (const node of always) addNode(node, []);
  return clauses;
}

/** False for a keyword that every object passes. */
function concernsObjects(keyword: Keyword): boolean {
  if (keyword.is === 'property') return keyword.node.keywords.length > 0;
  if (keyword.is === 'required' || keyword.is === 'not' || !namedBy([keyword])) return true;
  return keyword.is === 'assertion' && !keyword.test({});
}

/** The properties that a clause reads, its own first, or `undefined` if it reads the whole record. */
export function readsOf({ keyword, guards }: Clause): string[] | undefined {
  const reads = [namedBy([keyword]), ...guards.map((guard) => guard.reads)];
  const keys = reads.every((each) => !!each) ? [...new Set(reads.flat())] : [];
  return keys.length > 0 ? keys : undefined;
}

export function applies({ guards }: Clause, record: Plain, judge: Judge): boolean {
  return guards.every((guard) => guard.holds(record, judge));
}
