import type { MemberDescription } from 'fieldwise';

type Data = Record<string, unknown>;
type OnUnknown = (keys: readonly string[], message: string) => void;

export function isRecord(value: unknown): value is Data {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/**
 * YAML guesses types, and the model knows them: the target `007` and the argument `1.10` are text. `written` is the
 * same document with every scalar as it was typed. A key that the model lacks is reported, as it is probably misspelt.
 */
export function conform(
  record: Data,
  written: unknown,
  model: MemberDescription,
  onUnknown: OnUnknown,
  keys: readonly string[] = [],
): Data {
  const members = membersOf(model, record);
  if (!members) return record;
  const entries = Object.entries(record).map(([key, value]): [string, unknown] => {
    const member = members.find((each) => each.key === key);
    if (member) return [key, conformValue(value, Reflect.get(Object(written), key), member, onUnknown, [...keys, key])];
    // A place for anchors, as in Compose files.
    if (!key.startsWith('x-')) onUnknown([...keys, key], unknownKey(key, members));
    return [key, value];
  });
  return Object.fromEntries(entries);
}

function conformValue(
  value: unknown,
  written: unknown,
  member: MemberDescription,
  onUnknown: OnUnknown,
  keys: readonly string[],
): unknown {
  const { kind, item } = member;
  if (kind === 'text' && (typeof value === 'number' || typeof value === 'boolean')) return written;
  if (kind === 'flag' && typeof value === 'string' && /^(yes|no|on|off)$/i.test(value))
    return /^(yes|on)$/i.test(value);
  if (isRecord(value) && (kind === 'record' || kind === 'variant'))
    return conform(value, written, member, onUnknown, keys);
  if (!item) return value;

  const conformItem = (entry: unknown, key: string | number): unknown => {
    const typed: unknown = Reflect.get(Object(written), key);
    // Among arguments, `null` and `~` are words like any other.
    if (entry === null && item.kind === 'text') return typed;
    return conformValue(entry, typed, item, onUnknown, [...keys, String(key)]);
  };
  if (Array.isArray(value)) return value.map(conformItem);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, conformItem(entry, key)]));
}

/** For a variant, the tag and its case's members; nothing if the tag names no case. */
function membersOf({ kind, members }: MemberDescription, record: Data): readonly MemberDescription[] | undefined {
  const [tag, ...cases] = members;
  if (kind !== 'variant' || !tag) return members;
  const chosen = cases.find(({ key }) => key === record[tag.key]);
  return chosen && [tag, ...chosen.members];
}

function unknownKey(key: string, members: readonly MemberDescription[]): string {
  const bare = (name: string): string => name.toLowerCase().replace(/[\s_-]|s$/g, '');
  const names = members.map((member) => member.key);
  const meant = names.find((name) => bare(name) === bare(key));
  return `Unknown key "${key}". ${meant ? `Did you mean ${meant}?` : `The keys here are ${names.join(', ')}`}`;
}
