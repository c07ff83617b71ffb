import type { Plain } from '../model/data.js';
import type { Constraint, Definition, EntityInfo, KindDefinition } from '../model/definition.js';
import { inWords, rootOf } from '../model/entity.js';
import type { Model } from '../model/types.js';
import { META_SCHEMAS } from './schema/dialect.js';
import { pointerTo } from './schema/registry.js';

const TYPES = new Map<string, Plain>([
  ['text', { type: 'string' }],
  ['integer', { type: 'integer' }],
  ['decimal', { type: 'number' }],
  ['flag', { type: 'boolean' }],
  ['date', { type: 'string', format: 'date' }],
]);

/** Writes a model's fields and built-in constraints as JSON Schema 2020-12. Rules of your own are left out. */
export function toJsonSchema(model: Model): Record<string, unknown> {
  const root = rootOf(model).entity?.();
  const references = new Map<EntityInfo | undefined, string>([[root, '#']]);
  const definitions = new Map<string, Plain>();

  function referTo(info: EntityInfo): Plain {
    if (!info.name) return record(info);
    let $ref = references.get(info);
    if ($ref) return { $ref };
    let { name } = info;
    for (let count = 2; definitions.has(name); count++) name = `${info.name}${count}`;
    references.set(info, ($ref = `#/$defs/${encodeURIComponent(pointerTo('', name).slice(1))}`));
    // The name is taken first, as the entity may hold itself.
    definitions.set(name, {}).set(name, record(info));
    return { $ref };
  }

  function record({ members, tag }: EntityInfo): Plain {
    const fields = [...members.values()].filter(({ definition }) => !definition.isCase);
    const required = fields.filter(({ definition }) => isNeeded(definition)).map(({ key }) => key);
    const properties = fields.map(({ key, definition }) => {
      const { label = inWords(key), description } = definition.options;
      return [key, { title: label, ...(description && { description }), ...member(definition) }];
    });
    const cases = [...members.values()].flatMap(({ key, definition: { isCase, entity } }) =>
      isCase && entity && tag
        ? { if: { properties: { [tag]: { const: key } }, required: [tag] }, then: referTo(entity()) }
        : [],
    );
    return {
      type: 'object',
      properties: Object.fromEntries(properties),
      ...(required.length > 0 && { required }),
      ...(cases.length > 0 && { allOf: cases }),
    };
  }

  function member(definition: Definition): Plain {
    const { kind, item, entity, constraints, shape } = definition;
    let schema: Plain = entity ? referTo(entity()) : {};
    if (kind) schema = valueSchema(kind);
    if (item)
      schema =
        shape === 'list'
          ? { type: 'array', items: member(item) }
          : { type: 'object', additionalProperties: member(item) };
    for (const constraint of constraints) schema = { ...schema, ...keywordsFor(constraint, definition) };
    if (definition.exact) return schema;
    return isNeeded(definition) ? filled(schema, definition) : orEmpty(schema, definition);
  }

  const top = root && { ...(root.name && { title: root.name }), ...record(root) };
  const $defs = definitions.size > 0 && { $defs: Object.fromEntries(definitions) };
  return { $schema: META_SCHEMAS['2020-12'], ...top, ...$defs };
}

/** Whether the member has a problem while it is missing. */
function isNeeded({ options, constraints, entity, optional, exact, item }: Definition): boolean {
  if (options.required) return true;
  if (exact || optional) return false;
  if (entity)
    return [...entity().members.values()].some(({ definition }) => !definition.isCase && isNeeded(definition));
  return constraints.some((constraint) => (item ? !constraint.test(0) : constraint.code === 'mustBeTrue'));
}

function valueSchema({ name, values }: KindDefinition): Plain {
  if (name === 'choices') return { type: 'array', items: { enum: values }, uniqueItems: true };
  return values ? { enum: values } : (TYPES.get(name) ?? {});
}

function keywordsFor({ code, params = {} }: Constraint, { shape }: Definition): Plain {
  const { limit, pattern } = params;
  switch (code) {
    case 'min':
    case 'max':
      return typeof limit === 'number' ? { [`${code}imum`]: limit } : {};
    case 'minItems':
    case 'maxItems':
      return { [shape === 'dictionary' ? code.replace('Items', 'Properties') : code]: limit };
    case 'minLength':
    case 'maxLength':
      return { [code]: limit };
    case 'scale':
      return { multipleOf: Number(`1e-${String(limit)}`) };
    case 'pattern':
      return isPortable(params) ? { pattern } : {};
    case 'email':
      return { format: 'email' };
    case 'url':
      return { format: 'uri' };
    case 'mustBeTrue':
      return { const: true };
    default:
      return {};
  }
}

/** JSON Schema's patterns have no flags, and are read as Unicode. */
function isPortable({ pattern, flags = '' }: Plain): boolean {
  try {
    return !/[imsv]/.test(String(flags)) && !!new RegExp(String(pattern), 'u');
  } catch {
    return false;
  }
}

/** `required` also refuses white space alone, and a list with no rows. */
function filled(schema: Plain, { options, shape }: Definition): Plain {
  if (!options.required) return schema;
  if (schema.type === 'array') return { ...schema, minItems: Math.max(1, Number(schema.minItems ?? 0)) };
  if (shape === 'dictionary') return { ...schema, minProperties: Math.max(1, Number(schema.minProperties ?? 0)) };
  if (schema.type !== 'string') return schema;
  return schema.pattern === undefined ? { ...schema, pattern: '\\S' } : { ...schema, allOf: [{ pattern: '\\S' }] };
}

/** A field that is not required may hold `null`, and no constraint judges empty text. */
function orEmpty(schema: Plain, { kind }: Definition): Plain {
  const { type, enum: values } = schema;
  if (Array.isArray(values)) return { ...schema, enum: [...(values as unknown[]), null] };
  if (kind && type === undefined) return schema;
  const judgesEmptyText = type === 'string' && ['minLength', 'pattern', 'format'].some((name) => name in schema);
  if (judgesEmptyText) return { anyOf: [schema, { enum: ['', null] }] };
  return type === undefined ? { anyOf: [schema, { type: 'null' }] } : { ...schema, type: [type, 'null'] };
}
