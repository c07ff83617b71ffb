import type { InputSpec } from '../rules/inputs.js';
import type { RuleSpec } from '../rules/rule.js';
import { contains } from './place.js';
import type { Place } from './place.js';

/** A rule as a plan knows it. */
export interface PlannedRule {
  readonly id: string;
  readonly spec: RuleSpec;
  /** Orders the problems of one field: its constraints come first, then the library's rules. */
  readonly order: number;
  /** The rule starts only from records at or beneath this place. */
  readonly within: Place;
  /** A form's mark on a rule that is added for one row alone. */
  readonly owner?: object | undefined;
  placements: Placement[];
  /** The number of layers that hold it. */
  uses: number;
  /** Why a start found no single place for an input, if one did not. */
  obstacle?: string | undefined;
}

/** Where an input was found. `list` is the outermost list that `all(...)` goes through. */
export interface Spot {
  readonly place: Place;
  readonly list?: Place | undefined;
}

/** An input tied to a place. A context has the root. */
export interface Link extends Spot {
  readonly placement: Placement;
  readonly input: InputSpec;
  /** Whether a change here concerns many rows of the host. */
  readonly fansOut: boolean;
}

/** A rule tied to places. It runs once for each cell of its host. */
export interface Placement {
  readonly rule: PlannedRule;
  readonly links: Link[];
  /** One of its fields that must be present, so that an absent field costs nothing; failing that, the row or the root. */
  readonly host: Place;
  /** The nearest optional record that holds all its fields. While that is blank, the rule sleeps. */
  readonly optional: Place | undefined;
  removed: boolean;
}

/** Ties a rule to places, and tells each place about it. `anchor` is the row that it runs for, or the root. */
export function place(rule: PlannedRule, spots: readonly Spot[], anchor: Place): Placement {
  const { inputs, role, trait } = rule.spec;
  // These keep state for every row, whatever is on screen.
  const isAlwaysOn = role === 'unique' || role === 'computed' || role === 'relevance';
  let host: Place | undefined;
  let optional: Place | undefined = spots[inputs.findIndex(({ mode }) => mode !== 'context')]?.place;
  spots.forEach(({ place, list }, index) => {
    const input = inputs[index];
    if (input?.needed && !list && input.mode !== 'previous' && place.row === anchor.row && !isAlwaysOn) host ??= place;
    // A rule that judges the optional record itself does not lie inside it.
    const inside = list ?? place;
    const isAbout = input?.mode === 'on' || input?.mode === 'peek';
    if (input?.mode === 'context') return;
    while (
      optional &&
      !(optional.definition.optional && (optional !== inside || isAbout) && contains(optional, inside))
    ) {
      optional = optional.inOptional ? optional.parent : undefined;
    }
  });

  const placement: Placement = { rule, links: [], host: host ?? anchor, optional, removed: false };
  inputs.forEach((input, index) => {
    const { place = anchor, list } = spots[index] ?? {};
    const fansOut = !!anchor.row && !contains(anchor.row, list ?? place);
    const link: Link = { placement, input, place, list, fansOut };
    placement.links.push(link);
    listen(link, (links = []) => (links.push(link), links));
  });
  if (!host) (anchor.onCreate ??= []).push(placement);
  const subject = subjectOf(placement);
  if (subject && (trait ?? role !== 'check')) (subject.declarations ??= []).push(placement);
  rule.placements.push(placement);
  return placement;
}

export function unplace(placement: Placement): void {
  const without = <T>(items: T[] | undefined, gone: T): T[] | undefined => items?.filter((item) => item !== gone);
  placement.removed = true;
  for (const link of placement.links) listen(link, (links) => without(links, link));
  placement.host.onCreate = without(placement.host.onCreate, placement);
  const subject = subjectOf(placement);
  if (subject) subject.declarations = without(subject.declarations, placement);
  placement.rule.placements = without(placement.rule.placements, placement) ?? [];
}

/** The inputs that its problems belong to: those in `on`, or else those that made it active. */
export function ownerLinks({ links }: Placement): Link[] {
  const isNamed = links.at(-1)?.input.mode === 'on';
  return links.filter(({ input }) => (isNamed ? input.mode === 'on' : input.needed && input.mode !== 'previous'));
}

/** The field that a declaration is about. */
export function subjectOf({ links, rule }: Placement): Place | undefined {
  const { role } = rule.spec;
  return links.at(role === 'computed' || role === 'relevance' ? -1 : 0)?.place;
}

function listen({ input: { mode, needed }, place, list }: Link, update: (links?: Link[]) => Link[] | undefined): void {
  if (needed) place.onPresence = update(place.onPresence);
  if (mode === 'count' || mode === 'exists') place.onRows = update(place.onRows);
  if (mode === 'value' || mode === 'all' || mode === 'previous') place.onValue = update(place.onValue);
  if (mode === 'previous' && place.row) place.row.onOrder = update(place.row.onOrder);
  if (!list) return;
  if (needed) list.onPresence = update(list.onPresence);
  for (let above = place.parent; above && above.depth >= list.depth; above = above.parent) {
    if (above.definition.item) above.onRows = update(above.onRows);
  }
}
