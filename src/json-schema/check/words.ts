import { stringifyJson } from '../json/text.js';
import type { Wording } from '../schema/node.js';

const TYPES: Record<string, string> = {
  string: 'text',
  integer: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  null: 'null',
};

const FORMATS = new Map([
  ['date', 'a date, like 2030-12-31'],
  ['time', 'a time with its zone, like 14:30:00Z'],
  ['date-time', 'a date and time with its zone, like 2030-12-31T14:30:00Z'],
  ['duration', 'a duration, like PT90M'],
  ['uri', 'an absolute address, like https://example.com'],
  ['hostname', 'a host name, like example.com'],
  ['ipv4', 'an IPv4 address, like 192.0.2.1'],
  ['ipv6', 'an IPv6 address, like 2001:db8::1'],
  ['uuid', 'a UUID, like 123e4567-e89b-12d3-a456-426614174000'],
]);

/** More values than this are not spelt out in a message. */
const LISTED = 8;

const listed = (words: readonly string[], type: 'conjunction' | 'disjunction' = 'disjunction'): string =>
  new Intl.ListFormat('en', { type }).format(words);

const mustBe = (code: string, expected: string, params?: object): Wording => ({
  code,
  params: { ...params, expected },
  message: '{label} must be {expected}',
});

export const NOT_ALLOWED: Wording = { code: 'notAllowed', message: '{label} is not allowed here' };

export function typeWording(types: readonly unknown[]): Wording {
  const distinct = types.filter((type) => type !== 'integer' || !types.includes('number'));
  return mustBe('type', listed([...new Set(distinct)].map((type) => TYPES[String(type)] ?? String(type))), { types });
}

export function valuesWording(values: readonly unknown[]): Wording {
  if (values.length === 0) return NOT_ALLOWED;
  if (values.length > LISTED) return { code: 'allowed', params: { values } };
  const words = values.map((value) => (typeof value === 'string' && value.trim() ? value : stringifyJson(value)));
  return mustBe('allowed', listed(words), { values });
}

export function wordingOf(keyword: string, argument: unknown): Wording {
  const params = { limit: argument };
  const own = (message: string): Wording => ({ code: keyword, params, message: `{label} must ${message}` });
  const properties = argument === 1 ? 'property' : 'properties';
  switch (keyword) {
    case 'false':
      return NOT_ALLOWED;
    case 'type':
      return typeWording([argument].flat());
    case 'const':
      return valuesWording([argument]);
    case 'enum':
      return valuesWording(argument as unknown[]);
    case 'minimum':
      return { code: 'min', params };
    case 'maximum':
      return { code: 'max', params };
    case 'exclusiveMinimum':
      return own('be more than {limit}');
    case 'exclusiveMaximum':
      return own('be less than {limit}');
    case 'multipleOf':
      return own('be a multiple of {limit}');
    case 'minProperties':
      return own(`have at least {limit} ${properties}`);
    case 'maxProperties':
      return own(`have at most {limit} ${properties}`);
    case 'pattern':
      return { code: 'pattern', params: { pattern: argument } };
    case 'format':
      if (argument === 'email') return { code: 'email' };
      return mustBe('format', FORMATS.get(String(argument)) ?? `a valid ${String(argument)}`, { format: argument });
    default:
      return { code: keyword, params };
  }
}
