import type { Assessed } from '../check/assessed.js';
import { textTypeOf } from '../schema/components.js';
import { ANY_TYPE } from '../schema/derivation.js';
import { nameIn, shapeOf, TEXT, type Shape } from '../schema/shape.js';
import { attributeOf, isElement, textOf, type XmlDocument, type XmlElement, type XmlNode } from '../xml/tree.js';

/** The property of a record that keeps what its fields do not: order, comments, prefixes, extensions. */
export const SOURCE = '#xml';

/** Where a field's element stood. A record keeps its own source; for a plain value it is kept here. */
export interface Slot {
  readonly key: string;
  readonly leaf?: XmlElement;
}

export interface Source extends Omit<XmlElement, 'children'> {
  readonly children: readonly (XmlNode | Slot)[];
  /** Which of its list's slots it came from. */
  readonly origin: number;
  readonly document?: Omit<XmlDocument, 'root'>;
}

/** An element as a form's data. */
export type XmlRecord = Readonly<Record<string, unknown>>;

export function isSlot(child: XmlNode | Slot): child is Slot {
  return 'key' in child;
}

export function sourceOf(record: XmlRecord): Source | undefined {
  return record[SOURCE] as Source | undefined;
}

/** Text among child elements is kept, but one field could not hold it without losing its places. */
export function hasText({ types }: Shape): boolean {
  return types.some(
    (type) => type === ANY_TYPE || (textTypeOf(type) ?? (type.kind === 'complex' && type.mixed && !type.particle)),
  );
}

/** Takes an element apart into fields and source. What a wildcard let in, or is one too many, stays in the source. */
export function recordOf(node: Assessed, shape: Shape, origin = 0): XmlRecord {
  const { element } = node;
  const fields = new Map<string, unknown>();
  const lists = new Map<string, unknown[]>();
  for (const { key, step, uses } of shape.members.values()) {
    const value = uses.length > 0 ? attributeOf(element, nameIn(step)) : undefined;
    if (value !== undefined) fields.set(key, value);
  }
  if (hasText(shape) && textOf(element) !== '') fields.set(TEXT, textOf(element));

  let next = 0;
  const children = element.children.map((child): XmlNode | Slot => {
    const assessed = isElement(child) ? node.children[next++] : undefined;
    const member = assessed && shape.members.get(assessed.element.name);
    if (!member || assessed.position?.wildcard || (!member.repeats && fields.has(member.key))) return child;
    const { key } = member;
    const rows = lists.get(key) ?? [];
    const inner = shapeOf(member);
    const value = inner.record ? recordOf(assessed, inner, rows.length) : textOf(assessed.element);
    lists.set(key, rows);
    rows.push(value);
    fields.set(key, member.repeats ? rows : value);
    return inner.record ? { key } : { key, leaf: assessed.element };
  });
  const source: Source = { ...element, children, origin };
  return Object.fromEntries(fields.set(SOURCE, source));
}
