import type { Reference } from '../model/definition.js';
import { nameOf } from '../model/entity.js';
import { columnPath, describe, describeTie, follow } from './place.js';
import type { Place } from './place.js';
import type { Plan } from './plan.js';

/** The one place that a target names, seen from a record. Throws if there is none, or more than one. */
export function placeOf(plan: Plan, from: Place, reference: Reference, intoLists: boolean): Place {
  if (from.entity === reference.entity) return follow(from, ...reference.steps);
  const places = plan.search.outward(from, reference, intoLists ? 'either' : 'outside')?.places ?? [];
  const [first] = places;
  if (first && places.length === 1) return first;

  const name = nameOf(reference);
  const model = describe(plan.root);
  if (first) {
    const role = [plan.root.entity?.name, columnPath(first)].filter(Boolean).join('.');
    throw new Error(`${describeTie(reference, places, plan.root)}.\nName one (${role}), or use form.at(...).`);
  }
  // Throws the better error if the field is in a list.
  const [listed] = plan.search.outward(from, reference, 'either')?.places ?? [];
  throw listed
    ? inListError(listed)
    : new Error(`${name} is not in ${model}. Add ${reference.entity.name} to the model, or bring it with form.use.`);
}

export function inListError(place: Place): Error {
  return new Error(
    `${describe(place)} is in a list. Ask a row for it (on a page, in that row's scope), or put the row's number in the path.`,
  );
}

export function noSuchKeyError(path: string, parent: Place, key: string): Error {
  const names = [...(parent.members?.keys() ?? [])];
  const hint = parent.definition.item
    ? 'Rows are numbered from 0.'
    : `It has: ${names.slice(0, 20).join(', ') || 'no members'}${names.length > 20 ? ' ...' : ''}.`;
  return new Error(`The path '${path}' does not exist: ${describe(parent)} has no "${key}". ${hint}`);
}
