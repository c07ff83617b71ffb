import { get } from '../model/data.js';
import { columnPath, constraintId } from '../plan/place.js';
import type { Place } from '../plan/place.js';
import { idOf, ownerLinks } from '../plan/placement.js';
import type { Placement } from '../plan/placement.js';
import { problemAt } from '../plan/wording.js';
import { reportsIn } from '../rules/outcome.js';
import type { Problem } from '../rules/outcome.js';
import type { ValidatorOptions } from './api.js';
import { childOf, Node } from './node.js';

/** A rule on a record's own plain fields or, without a placement, the check of one field's type. */
export interface NearSite {
  readonly host: Place;
  readonly placement: Placement | undefined;
  /** The fields that its problems belong to, their paths, and the position of the first in the model. */
  readonly owners: readonly Place[];
  readonly paths: readonly string[];
  readonly index: number;
  readonly order: number;
}

/** What a near check found. */
export interface Miss {
  readonly site: NearSite;
  readonly outcome: unknown;
}

export function nearSite(host: Place, placement: Placement | undefined): NearSite {
  const owners = placement ? [...new Set(ownerLinks(placement).map(({ place }) => place))] : [host];
  const index = Math.min(...owners.map((owner) => owner.index));
  return { host, placement, owners, paths: owners.map(columnPath), index, order: placement?.rule.order ?? -1 };
}

/** Whether it is nothing but errors on its site's own fields. A report of your own may be anything. */
function isPlainError({ site: { placement }, outcome }: Miss): boolean {
  return !placement || typeof outcome === 'string' || !!placement.rule.spec.constrains;
}

/** Makes findings of a record's misses. */
export function addMisses(record: Node, misses: readonly Miss[]): void {
  const { run, data } = record;
  // These nodes only name fields in a problem, and so need not be remembered.
  const nodeFor = (place: Place): Node => new Node(run, place, record, place.key, get(data, place.key));
  for (const miss of misses) {
    const { host, placement, owners } = miss.site;
    if (!placement) run.addFault(childOf(record, host));
    else if (isPlainError(miss)) run.add(placement, nodeFor(host), miss.outcome, owners.map(nodeFor));
    else run.add(placement, childOf(record, host), miss.outcome);
  }
}

const compareMisses = ({ site: one }: Miss, { site: other }: Miss): number =>
  one.index - other.index || one.order - other.order;

/**
 * The problems of a flat record, if they are all plain errors. Going by way of nodes and findings takes twice as long.
 */
export function plainProblems(misses: Miss[], options: ValidatorOptions, locale: string): Problem[] | undefined {
  if (!misses.every(isPlainError)) return undefined;
  if (misses.some((miss, index) => index > 0 && compareMisses(misses[index - 1] ?? miss, miss) > 0))
    misses.sort(compareMisses);
  const problems: Problem[] = [];
  for (const { site, outcome } of misses) {
    const { host, placement, owners, paths } = site;
    for (const report of reportsIn(outcome)) {
      if ('thrown' in report) return undefined;
      const rule = placement ? idOf(placement, report) : constraintId(host, report.code ?? '');
      problems.push(problemAt(owners[0] ?? host, rule, report, paths.slice(), options, locale));
    }
  }
  return problems;
}
