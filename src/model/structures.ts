import { choice } from './choice.js';
import type { ChoiceOptions } from './choice.js';
import { ITEM, typed } from './definition.js';
import type { Definition, EntityInfo, FieldOptions } from './definition.js';
import { definitionOf, entityInfo, nameOf, recordOf, referenceOf, target } from './entity.js';
import { limit } from './kind.js';
import type { AnyEntity, Declared, Dictionary, Field, List, Nested, Target, Variant } from './types.js';

/** A function that returns an entity. With `() => Entity` as the bound, a tree would not compile. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- see above
export type Deferred = Function;

export interface StructureOptions extends FieldOptions {
  /** As schemas need: missing stays missing, and a record that the data holds is not blank, even if it is empty. */
  readonly exact?: boolean | undefined;
}

export interface ListOptions extends StructureOptions {
  readonly minItems?: number | undefined;
  readonly maxItems?: number | undefined;
}

/** An entity as a member, with a label or a description of its own. */
export function nested<Of extends AnyEntity>(
  entity: Of,
  options: Omit<FieldOptions, 'required'> = {},
): Nested<Of, false> {
  return typed({ ...held(entity, 'nested'), options });
}

/** A record that is `null`, and whose own rules sleep, while its fields are all empty. */
export function optional<Of extends AnyEntity | Variant | Deferred>(
  entity: Of,
  options: StructureOptions = {},
): Nested<Of, true> {
  const record = held(entity, 'optional');
  if (record.shape !== 'record')
    throw new TypeError('optional() takes an entity. Every other field may be null as it is.');
  return typed({ ...record, options, optional: true, exact: options.exact ?? false });
}

/** Rows of an entity, a variant or a kind. Write `list(() => Entity)` for a tree. */
export function list<Item extends AnyEntity | Declared | Deferred>(item: Item, options: ListOptions = {}): List<Item> {
  return typed(collection('list', held(item, 'list'), options));
}

/** Values under free keys. A path names one: `'parameters.speed'`. */
export function dictionary<Item extends AnyEntity | Declared | Deferred>(
  item: Item,
  options: ListOptions = {},
): Dictionary<Item> {
  const entry = held(item, 'dictionary');
  // Asking for a key must not add it, so an entry is absent until it holds something.
  const absentAtFirst = entry.shape === 'value' ? entry : { ...entry, exact: true, optional: entry.shape === 'record' };
  return typed(collection('dictionary', absentAtFirst, options));
}

/** One of several entities, side by side with the tag that says which. The options are the tag's. */
export function variant<
  const Tag extends string,
  Cases extends Readonly<Record<string, AnyEntity>>,
  Required extends boolean = false,
>(
  tag: Tag,
  cases: Cases,
  options: ChoiceOptions<NoInfer<keyof Cases & string>, Required> = {},
): Variant<Tag, Cases, NoInfer<Required>> {
  const members = Object.entries(cases).map(([name, entity]): [string, Definition] => {
    const record = held(entity, 'variant');
    if (name === tag || record.entity?.().members.has(tag)) {
      throw new TypeError(`The variant's tag "${tag}" is also a name in its case "${name}". Rename one of them.`);
    }
    return [name, { ...record, isCase: true }];
  });
  const tagged = Object.fromEntries<Declared>([[tag, choice(Object.keys(cases), options)], ...members]);
  return typed(recordOf(entityInfo('', tagged, tag)));
}

/** Each value in a `list(text())` or a `dictionary(text())`, as a field that a rule can name. */
export function each<T, Owner extends string>(
  values: Target<readonly T[] | Readonly<Record<string, T>>, Owner>,
): Field<NonNullable<T>, Owner> {
  const reference = referenceOf(values);
  const item = reference?.definition.item;
  if (!item)
    throw new TypeError(`each() takes a list or a dictionary${reference ? `, not ${nameOf(reference)}` : ''}.`);
  return typed(target(reference.entity, [...reference.steps, ITEM], item));
}

function collection(shape: 'list' | 'dictionary', item: Definition, options: ListOptions): Definition {
  const constraints = [
    limit('minItems', options.minItems, (size: number, min) => size >= min),
    limit('maxItems', options.maxItems, (size: number, max) => size <= max),
  ].filter((constraint) => !!constraint);
  return { shape, options, constraints, exact: options.exact ?? false, item };
}

function held(member: unknown, by: string): Definition {
  if (typeof member !== 'function') return definitionOf(member, `${by}()`, 'argument');
  let info: EntityInfo | undefined;
  const entity = (): EntityInfo => {
    info ??= definitionOf((member as () => unknown)(), `${by}()`, 'argument').entity?.();
    if (!info) throw new TypeError(`A function given to ${by}() must return an entity. Pass a kind as it is.`);
    return info;
  };
  return { shape: 'record', options: {}, constraints: [], exact: false, entity, lazy: true };
}
