import type { Plain } from '../../model/data.js';
import { UnsupportedSchemaError } from '../../model/unsupported-schema.js';
import { isObject } from '../json/values.js';

export type JsonSchemaDraft = '2020-12' | 'draft-07';

export interface Dialect {
  readonly draft: JsonSchemaDraft;
  /** The keywords of the vocabularies that its meta-schema leaves out. */
  readonly without: readonly string[];
  readonly assertsFormats: boolean;
}

export const META_SCHEMAS: Record<JsonSchemaDraft, string> = {
  '2020-12': 'https://json-schema.org/draft/2020-12/schema',
  'draft-07': 'http://json-schema.org/draft-07/schema',
};

const words = (text: string): string[] => text.split(' ');

const VOCABULARY = 'https://json-schema.org/draft/2020-12/vocab/';
const VOCABULARIES = new Map([
  ...words('core meta-data format-annotation format-assertion content').map((name) => [name, []] as [string, string[]]),
  ['unevaluated', words('unevaluatedItems unevaluatedProperties')],
  [
    'applicator',
    words(
      'prefixItems items contains additionalProperties properties patternProperties dependentSchemas propertyNames if then else allOf anyOf oneOf not',
    ),
  ],
  [
    'validation',
    words(
      'type const enum multipleOf maximum exclusiveMaximum minimum exclusiveMinimum maxLength minLength pattern maxItems minItems uniqueItems maxContains minContains maxProperties minProperties required dependentRequired',
    ),
  ],
]);

/** Keywords that restrict values in some other dialect. Taking them for annotations would call bad data valid. */
const FOREIGN = words(
  '$recursiveRef $data propertyDependencies formatMinimum formatMaximum formatExclusiveMinimum formatExclusiveMaximum divisibleBy disallow patternRequired',
);
const REFUSED: Record<JsonSchemaDraft, readonly string[]> = {
  '2020-12': [...FOREIGN, 'additionalItems'],
  'draft-07': [
    ...FOREIGN,
    ...words(
      '$dynamicRef prefixItems unevaluatedItems unevaluatedProperties dependentRequired dependentSchemas minContains maxContains',
    ),
  ],
};

export function standardDialect(draft: JsonSchemaDraft): Dialect {
  if (!Object.hasOwn(META_SCHEMAS, draft))
    throw new UnsupportedSchemaError(`the draft ${draft}`, 'Use 2020-12 or draft-07.');
  return { draft, without: [], assertsFormats: draft === 'draft-07' };
}

/** The draft that a `$schema` names, or `undefined` for a meta-schema of somebody's own. */
export function draftNamed(uri: string): JsonSchemaDraft | undefined {
  const name = /^https?:\/\/json-schema\.org\/(?:draft\/)?(.*?)\/?schema#?$/.exec(uri)?.[1];
  if (name === undefined || name === '2020-12' || name === 'draft-07') return name;
  if (name === '') return '2020-12';
  throw new UnsupportedSchemaError(`$schema ${uri}`, 'Use 2020-12 or draft-07.');
}

export function customDialect(metaSchema: unknown, uri: string): Dialect {
  const { $schema, $vocabulary } = isObject(metaSchema) ? metaSchema : ({} as Plain);
  const draft = typeof $schema === 'string' ? draftNamed($schema) : undefined;
  if (!draft)
    throw new UnsupportedSchemaError(`$schema ${uri}`, 'Use 2020-12, draft-07 or a meta-schema based on one.');
  if (!isObject($vocabulary)) return standardDialect(draft);
  for (const [name, isRequired] of Object.entries($vocabulary)) {
    if (isRequired && !VOCABULARIES.has(name.replace(VOCABULARY, '')))
      throw new UnsupportedSchemaError(`the vocabulary ${name}`);
  }
  const has = (name: string): boolean => VOCABULARY + name in $vocabulary;
  const without = [...VOCABULARIES].flatMap(([name, keywords]) => (has(name) ? [] : keywords));
  return { draft, without, assertsFormats: has('format-assertion') };
}

/** The keywords of a schema that count in its dialect. */
export function activeKeywords(schema: Plain, { draft, without }: Dialect, location: string): Plain {
  if (draft === 'draft-07' && schema.$ref !== undefined)
    return { $ref: schema.$ref, title: schema.title, description: schema.description };
  const refused = REFUSED[draft].find((name) => schema[name] !== undefined);
  if (refused) throw new UnsupportedSchemaError(refused, `It is at ${location}, and is no part of ${draft}.`);
  return Object.fromEntries(Object.entries(schema).filter(([name]) => !without.includes(name)));
}
