import { compileSchema, draft2020 } from 'json-schema-library';
import type { Draft } from 'json-schema-library';
import { SchemaError } from '../../model/schema-error.js';
import { UnsupportedSchemaError } from '../../model/unsupported-schema.js';
import { faultOf } from '../check/words.js';
import type { LongNumber } from '../json/long-number.js';
import { canonical, decimalOf, isNumber, isObject, keysOf, typeOf } from '../json/values.js';
import { reasonOf } from './files.js';
import type { Keyword } from './node.js';

type Test = (value: unknown) => boolean;
type Numeric = number | LongNumber;

export type Formats = Draft['formats'];

/** Host names need large tables, so they are loaded only for a schema whose formats are checked. */
export async function loadFormats(): Promise<Formats> {
  return { ...draft2020.formats, ...(await import('json-schema-library/formats')).formats };
}

function fromLibrary(schema: Record<string, unknown>, formats = draft2020.formats): Test {
  let node: ReturnType<typeof compileSchema> | undefined;
  return (value) => (node ??= compileSchema(schema, { drafts: [{ ...draft2020, formats }] })).validate(value).valid;
}

const onText =
  (test: Test): Test =>
  (value) =>
    typeof value !== 'string' || test(value);

function compare(one: Numeric, other: Numeric): number {
  return typeof one === 'number' && typeof other === 'number' ? one - other : decimalOf(one).cmp(decimalOf(other));
}

/** Judged on decimal digits. json-schema-library skips `maximum: 0`, and takes 1.5e-7 for a multiple of 1e-7. */
const NUMERIC = new Map<string, (value: Numeric, limit: Numeric) => boolean>([
  ['minimum', (value, limit) => compare(value, limit) >= 0],
  ['maximum', (value, limit) => compare(value, limit) <= 0],
  ['exclusiveMinimum', (value, limit) => compare(value, limit) > 0],
  ['exclusiveMaximum', (value, limit) => compare(value, limit) < 0],
  ['multipleOf', (value, step) => decimalOf(value).mod(decimalOf(step)).eq(0)],
]);

function testFor(name: string, argument: unknown, location: string): Test | undefined {
  const numeric = NUMERIC.get(name);
  if (numeric && isNumber(argument)) return (value) => !isNumber(value) || numeric(value, argument);
  switch (name) {
    case 'type': {
      const types = typesNamed(argument);
      return (value) => types.includes(typeOf(value));
    }
    case 'const':
    case 'enum': {
      const known = new Set((name === 'enum' ? (argument as unknown[]) : [argument]).map(canonical));
      return (value) => known.has(canonical(value));
    }
    case 'pattern':
      patternOf(String(argument), location);
      return onText(fromLibrary({ pattern: argument }));
    case 'minLength':
    case 'maxLength':
      return onText(fromLibrary({ [name]: Number(argument) }));
    case 'minItems':
    case 'maxItems':
      return fromLibrary({ [name]: Number(argument) });
    case 'minProperties':
    case 'maxProperties': {
      const test = fromLibrary({ [name]: Number(argument) });
      return (value) => !isObject(value) || test(Object.fromEntries(keysOf(value).entries()));
    }
    default:
      return undefined;
  }
}

/** What `typeOf` may give for a value of this `type`. */
export function typesNamed(type: unknown): unknown[] {
  return [type].flat().flatMap((name) => (name === 'number' ? [name, 'integer'] : [name]));
}

export function patternOf(source: string, location: string): RegExp {
  try {
    return new RegExp(source, 'u');
  } catch (cause) {
    throw new SchemaError(`${location} is not a Unicode regular expression. ${reasonOf(cause)}`, { cause });
  }
}

const assertion = (name: string, argument: unknown, location: string, test: Test): Keyword => ({
  is: 'assertion',
  name,
  argument,
  location,
  test,
  ...faultOf(name, argument),
});

export function assertionFor(name: string, argument: unknown, location: string): Keyword | undefined {
  const test = testFor(name, argument, location);
  return test && assertion(name, argument, location, test);
}

export function never(location: string): Keyword {
  return assertion('false', undefined, location, () => false);
}

/** With `strict`, a format that is not known is refused. */
export function formatFor(format: string, location: string, formats: Formats, strict: boolean): Keyword | undefined {
  if (Object.hasOwn(formats, format))
    return assertion('format', format, location, onText(fromLibrary({ format }, formats)));
  if (strict) throw new UnsupportedSchemaError(`the format "${format}"`, `It is at ${location}.`);
  return undefined;
}
