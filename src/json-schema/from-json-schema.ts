import type { Form } from '../form/api.js';
import { createForm } from '../form/handles/form.js';
import type { OpenOptions } from '../form/open-options.js';
import type { WordingOptions } from '../locale/messages.js';
import { get } from '../model/data.js';
import { typed } from '../model/definition.js';
import { joinPath, splitPath } from '../model/path.js';
import type { AnyEntity, Entity, Field, Model, Target } from '../model/types.js';
import { govern } from '../rules/govern.js';
import type { FindParameters, GovernOptions, Parameter, ParameterValues } from '../rules/govern.js';
import { library } from '../rules/library.js';
import type { Library } from '../rules/library.js';
import { findMisfit } from './form/misfit.js';
import { modelOf } from './form/model.js';
import { Shape } from './form/shape.js';
import { isObject, whyUnusable } from './json/values.js';
import { DEFAULT_LIMITS } from './limits.js';
import type { JsonLimits } from './limits.js';
import { parametersByName } from './parameters.js';
import { compile } from './schema/compile.js';
import type { Draft } from './schema/dialect.js';
import type { JsonSchemaResolver } from './schema/files.js';
import { vet } from './schema/vet.js';
import { faultsIn, resultOf } from './validate.js';
import type { JsonResult } from './validate.js';

export interface JsonSchemaOptions {
  /** Gives another schema's JSON, text or bytes, or a promise of them. Nothing is ever fetched. */
  readonly resolve?: JsonSchemaResolver | undefined;
  /** The schema's own address, which its relative references start from. */
  readonly uri?: string | undefined;
  /** For a schema without `$schema`. Default: `'2020-12'`. */
  readonly draft?: Draft | undefined;
  /** Whether `format` is checked. Default: as the draft says, which is yes in draft-07 and no in 2020-12. */
  readonly formats?: boolean | undefined;
  readonly limits?: Partial<JsonLimits> | undefined;
}

export interface JsonSchema {
  /** The document's entity. Its properties are its fields. */
  readonly root: Entity;
  /** For `createForm` and `validator`. It is empty, since each entity brings its rules when it is reached. */
  readonly rules: Library;
  /** A field of `root`, for a rule of your own: `'lines.price'`. */
  field(path: string): Field;
  validate(document: unknown, wording?: WordingOptions): JsonResult;
  /** Nothing is included yet. `form.value` is the document. */
  open(document?: unknown, options?: OpenOptions): Form;
  /** Rules for a dictionary of text, from the entry of `$defs` that a field names. */
  govern(dictionary: Target<object>, options: GovernOptions): Library;
  /** What an entry of `$defs` asks for. `required` and `options` follow from `values`. */
  parameters(name: string | null, values?: ParameterValues): readonly Parameter[];
}

/** Reads a JSON Schema, given as a value, as text or as bytes. */
export async function fromJsonSchema(source: unknown, options: JsonSchemaOptions = {}): Promise<JsonSchema> {
  const { resolve, uri = '', draft = '2020-12', formats } = options;
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const compiled = await compile(source, { resolve, uri, draft, formats, limits, vet });
  const shape = Shape.ofRecord(compiled.root);
  let model: AnyEntity | undefined;
  let find: FindParameters | undefined;
  const root = (): AnyEntity => (model ??= modelOf(shape));
  const parameters = (): FindParameters => (find ??= parametersByName(compiled.definitions));
  return {
    get root() {
      return typed<Entity>(root());
    },
    rules: library(),
    field: (path) => fieldAt(root(), path),
    validate: (document, wording = {}) => resultOf(faultsIn(document, compiled.root, limits), shape, wording),
    open(document = {}, { rules = library(), ...formOptions } = {}) {
      refuseUnfit(document, shape, limits);
      return createForm<Model>(rules, root(), typed(document), formOptions);
    },
    govern: (dictionary, how) => govern(dictionary, how, parameters()),
    parameters: (name, values) => parameters()(name)?.describe(values) ?? [],
  };
}

function fieldAt(root: AnyEntity, path: string): Field {
  const field = splitPath(path).reduce<unknown>(get, root);
  if (!field) throw new Error(`The schema has no field at '${path}'. Leave row numbers out: 'lines.price'.`);
  return typed(field);
}

function refuseUnfit(document: unknown, shape: Shape, limits: JsonLimits): void {
  if (!isObject(document)) throw new TypeError('Only an object can be opened as a form. Use validate() for the rest.');
  const unusable = whyUnusable(document, limits);
  if (unusable) throw new TypeError(`The document ${unusable.reason}.`);
  const misfit = findMisfit(shape, document);
  if (misfit) {
    throw new TypeError(
      `The form has fields or rows at '${joinPath(misfit)}', where the document has another kind of value. Give that schema a "type".`,
    );
  }
}
