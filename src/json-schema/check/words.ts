import { stringifyJson } from '../json/text.js';
import type { Fault } from '../schema/node.js';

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
const MOST_LISTED = 8;

const either = (words: readonly string[]): string => new Intl.ListFormat('en', { type: 'disjunction' }).format(words);

const mustBe = (code: string, expected: string, params?: object): Fault => ({
  code,
  params: { ...params, expected },
  message: '{label} must be {expected}',
});

export const NOT_ALLOWED: Fault = { code: 'notAllowed', message: '{label} is not allowed here' };

export function typeFault(types: readonly unknown[]): Fault {
  const distinct = types.filter((type) => type !== 'integer' || !types.includes('number'));
  return mustBe('type', either([...new Set(distinct)].map((type) => TYPES[String(type)] ?? String(type))), { types });
}

export function valuesFault(values: readonly unknown[]): Fault {
  if (values.length === 0) return NOT_ALLOWED;
  if (values.length > MOST_LISTED) return { code: 'allowed', params: { values } };
  const words = values.map((value) => (typeof value === 'string' && value.trim() ? value : stringifyJson(value)));
  return mustBe('allowed', either(words), { values });
}

export function faultOf(keyword: string, argument: unknown): Fault {
  const params = { limit: argument };
  const own = (message: string, code = keyword): Fault => ({ code, params, message: `{label} must ${message}` });
  const properties = argument === 1 ? 'property' : 'properties';
  switch (keyword) {
    case 'false':
      return NOT_ALLOWED;
    case 'type':
      return typeFault([argument].flat());
    case 'const':
      return valuesFault([argument]);
    case 'enum':
      return valuesFault(argument as unknown[]);
    case 'minimum':
      return { code: 'min', params };
    case 'maximum':
      return { code: 'max', params };
    case 'exclusiveMinimum':
      return own('be more than {limit}', 'minExclusive');
    case 'exclusiveMaximum':
      return own('be less than {limit}', 'maxExclusive');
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
