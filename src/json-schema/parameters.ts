import { get } from '../model/data.js';
import type { Plain } from '../model/data.js';
import { typed } from '../model/definition.js';
import { inWords, nameOf } from '../model/entity.js';
import { joinPath } from '../model/path.js';
import { each } from '../model/structures.js';
import type { Field, Target } from '../model/types.js';
import { entryKey, fieldReference, known } from '../rules/inputs.js';
import { library } from '../rules/library.js';
import type { Library } from '../rules/library.js';
import { builtIn, error } from '../rules/outcome.js';
import type { Report } from '../rules/outcome.js';
import { rule } from '../rules/rule.js';
import { Judge } from './check/judge.js';
import { applies, clausesOf } from './form/clauses.js';
import { asText, jsonIn, kindOf } from './form/kinds.js';
import { narrowingsOf } from './form/options.js';
import { paramsOf } from './form/reports.js';
import { Shape } from './form/shape.js';
import { trait } from './form/traits.js';
import { isObject, keysOf, typeOf } from './json/values.js';
import type { Path } from './json/values.js';
import { intersection } from './schema/analysis.js';
import { keywordsIn } from './schema/node.js';
import type { Node } from './schema/node.js';

export interface GovernOptions {
  /** The field whose value names an entry of `$defs`. */
  readonly by: Field<string>;
}

/** One key of a dictionary that a schema governs. */
export interface Parameter {
  readonly key: string;
  readonly label: string;
  readonly description: string | undefined;
  /** `'text'`, `'integer'`, `'decimal'`, `'flag'`, `'date'`, `'choice'` or `'json'`. */
  readonly kind: string;
  readonly required: boolean;
  readonly default: string | undefined;
  /** The values allowed now, or `undefined` if it is free. */
  readonly options: readonly string[] | undefined;
  /** The titles of the options that have one. */
  readonly optionLabels: Readonly<Partial<Record<string, string>>>;
}

export type ParameterValues = Readonly<Record<string, string | null | undefined>>;

/** The parameters that one entry of `$defs` describes. */
class ParameterSet {
  readonly #node: Node;
  readonly #shape: Shape;

  constructor(node: Node) {
    this.#node = node;
    this.#shape = Shape.ofRecord(node);
  }

  check(values: unknown): Report[] {
    const labelAt = (path: Path): string => this.#shape.labelAt(path, 'Parameters');
    return new Judge().faults(this.#node, this.#read(values)).map((fault) => {
      const { code, message } = fault.wording;
      const params = { ...paramsOf(fault, labelAt), label: labelAt(fault.paths[0] ?? []) };
      return { ...builtIn(code, params, message), on: fault.paths.map((path) => joinPath(path.slice(0, 1))) };
    });
  }

  describe(values: unknown): Parameter[] {
    const shape = this.#shape;
    const record = this.#read(values);
    const clauses = clausesOf(shape).filter((clause) => applies(clause, record, new Judge()));
    const narrowings = clauses.map((clause) => narrowingsOf(clause, shape));
    const keywords = [...keywordsIn(shape.always, 'required'), ...clauses.map(({ keyword }) => keyword)];
    return [...shape.members].map(([key, member]) => {
      const kind = kindOf(member);
      const preset = member.always.map(({ source }) => source.default).find((value) => value !== undefined);
      return {
        key,
        label: member.annotation('title') ?? inWords(key),
        description: member.annotation('description'),
        kind: kind.name,
        required: keywords.some((keyword) => keyword.is === 'required' && keyword.key === key),
        default: preset === undefined ? undefined : asText(preset),
        optionLabels: kind.labels ?? {},
        options: intersection([kind.values, ...narrowings.map((each) => each.get(key)?.(record))])?.map(asText),
      };
    });
  }

  /** A parameter is text. It is read as JSON where the schema wants something else, and left out while it is empty. */
  #read(values: unknown): Plain {
    const entries = (isObject(values) ? keysOf(values) : []).flatMap((key): [string, unknown][] => {
      const text = get(values, key);
      if (text === null || text === '') return [];
      const shape = this.#shape.members.get(key) ?? this.#shape.item;
      const types = kindOf(shape).name === 'decimal' ? ['number', 'integer'] : shape.likelyTypes;
      const value = typeof text === 'string' ? jsonIn(text) : text;
      const type = typeOf(value);
      const isMeant = types.includes(type) || (type === 'number' && types.includes('integer'));
      return [[key, isMeant && type !== 'string' ? value : text]];
    });
    return Object.fromEntries(entries);
  }
}

/** A schema's `$defs`, as sets of parameters. */
export class Parameters {
  readonly #sets: ReadonlyMap<unknown, ParameterSet>;

  constructor(definitions: ReadonlyMap<string, Node>) {
    this.#sets = new Map([...definitions].map(([name, node]) => [name, new ParameterSet(node)]));
  }

  describe(name: unknown, values: unknown): Parameter[] {
    return this.#sets.get(name)?.describe(values) ?? [];
  }

  govern(dictionary: Target, { by }: GovernOptions): Library {
    const reference = fieldReference(dictionary);
    if (reference.definition.shape !== 'dictionary' || !reference.definition.item?.kind)
      throw new TypeError(`govern() takes a dictionary(text()), and ${nameOf(reference)} is not one.`);
    const id = `${nameOf(reference)}.schema`;
    const check = (values: unknown, name: string | null): Report[] => {
      const unchecked = name !== null && Object.values(values ?? {}).some((value) => value !== null && value !== '');
      const unknown = error('The schema has no parameters for “{name}”', { code: 'undeclared', params: { name } });
      return this.#sets.get(name)?.check(values) ?? (unchecked ? [unknown] : []);
    };
    const entry = each(typed<Target<Record<string, unknown>>>(dictionary));
    const traits = (['required', 'options'] as const).map((name) =>
      trait(`${id}.${name}`, name, entry, [entryKey(entry), dictionary, by], (key, values, chosen) => {
        return this.describe(chosen, values).find((parameter) => parameter.key === key)?.[name];
      }),
    );
    return library([rule([dictionary, known(by)], check, { id }), ...traits]);
  }
}
