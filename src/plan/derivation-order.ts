import { contains, describe } from './place.js';
import type { Place } from './place.js';
import { subjectOf } from './placement.js';
import type { Placement } from './placement.js';
import type { Plan } from './plan.js';

export function isDerivation({ rule: { spec } }: Placement): boolean {
  return spec.role === 'computed' || spec.role === 'relevance';
}

/** Ranks `computed` and `onlyWhen` so that each comes after those that it reads. Throws at a cycle. */
export function rankDerivations(plan: Plan): Map<Placement, number> {
  const derivations = plan.placements().filter(isDerivation);
  const ranks = new Map<Placement, number>();
  const trail: Placement[] = [];

  const writersOf = (read: Place): Placement[] => {
    const writers = read.definition.kind
      ? []
      : derivations.filter((other) => contains(read, subjectOf(other) ?? plan.root));
    for (let place: Place | undefined = read; place; place = place.parent)
      writers.push(...(place.declarations ?? []).filter(isDerivation));
    return writers;
  };

  const rank = (placement: Placement): number => {
    const known = ranks.get(placement);
    if (known !== undefined) return known;
    if (trail.includes(placement)) throw cycleError(trail.slice(trail.indexOf(placement)));
    checkSingleWriter(placement);
    trail.push(placement);
    let highest = 0;
    for (const { input, place } of placement.links) {
      // The row before is another cell, so reading it closes no cycle; a list's size is not derived from its rows.
      const writers = input.mode === 'value' || input.mode === 'all' ? writersOf(place) : [];
      for (const writer of writers) highest = Math.max(highest, rank(writer) + 1);
    }
    trail.pop();
    ranks.set(placement, highest);
    return highest;
  };

  derivations.forEach(rank);
  return ranks;
}

export function cycleError(cycle: readonly Placement[]): Error {
  const steps = cycle.map((placement) => `${placement.rule.id} (${describe(subjectOf(placement) ?? placement.host)})`);
  return new Error(
    `These declarations depend on each other in a cycle: ${steps.join(', ')}. Let one of them read another field, or initial(field).`,
  );
}

function checkSingleWriter(placement: Placement): void {
  const subject = subjectOf(placement);
  if (!subject || placement.rule.spec.role !== 'computed') return;
  const writers = subject.declarations?.filter(({ rule }) => rule.spec.role === 'computed') ?? [];
  if (writers.length > 1 || placement.host.row !== subject.row) {
    const ids = [...new Set(writers.map(({ rule }) => rule.id))].join(' and ');
    throw new Error(
      `${describe(subject)} would be computed more than once, by ${ids}. Keep one computed(), and name a role or use all() for inputs that are in several places.`,
    );
  }
}
