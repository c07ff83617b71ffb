import { get, isRecord } from '../../model/data.js';
import { typed } from '../../model/definition.js';
import { nameOf as referenceName } from '../../model/entity.js';
import { joinPath } from '../../model/path.js';
import { each } from '../../model/structures.js';
import type { Field, Target } from '../../model/types.js';
import { entryKey, fieldReference, known } from '../../rules/inputs.js';
import { error, type Report } from '../../rules/outcome.js';
import { rule, type Declaration } from '../../rules/rule.js';
import { Assessed } from '../check/assessed.js';
import { checkTree } from '../check/document.js';
import type { Place } from '../check/place.js';
import type { Components, ElementDeclaration } from '../schema/components.js';
import { describe, shapeOf, TEXT, type Member, type Shape } from '../schema/shape.js';
import { localOf, nameOf, namespaceOf, type XmlElement } from '../xml/tree.js';
import type { Step } from '../xpath/test.js';
import { kindNameOf, labelsOf, valueTypesOf, type KindName } from './kinds.js';
import { optionsAt, TEXT_MEMBER } from './narrow.js';
import { asText, elementOf, newElement, setText } from './rebuild.js';
import { assess, reportOf } from './reports.js';
import { assertsOf } from './rules.js';
import { hasText, type XmlRecord } from './source.js';
import { isRequired, trait } from './traits.js';

export type ParameterValues = Readonly<Record<string, string | null | undefined>>;

/** One key of a dictionary that a schema governs. */
export interface Parameter {
  readonly key: string;
  readonly label: string;
  readonly description: string | undefined;
  readonly kind: KindName;
  readonly required: boolean;
  /** The schema's `default` or `fixed` value. */
  readonly default: string | undefined;
  /** The values allowed now, or `undefined` if it is free. */
  readonly options: readonly string[] | undefined;
  /** What the schema's documentation calls each option. */
  readonly optionLabels: Readonly<Record<string, string>>;
}

export interface GovernOptions {
  /** The field whose value names the global element that describes the parameters. */
  readonly by: Field<string>;
}

/** A global element, seen as a dictionary: each attribute and each child with a text is a key. */
export class Parameters {
  readonly #shape: Shape;
  readonly #members = new Map<string, Member>();

  constructor(
    readonly declaration: ElementDeclaration,
    readonly schema: Components,
  ) {
    this.#shape = shapeOf(declaration);
    const { members } = this.#shape;
    const keys = new Set([...members.values()].map(({ key }) => key));
    for (const member of members.values()) {
      const short = member.key.replace(/^@/, '');
      if (member.uses.length > 0 || hasText(shapeOf(member)))
        this.#members.set(keys.has(short) ? member.key : short, member);
    }
  }

  #record(values: unknown): XmlRecord {
    const fields = [...this.#members].flatMap(([key, member]) => {
      const text = asText(get(values, key)) ?? '';
      const value = shapeOf(member).record ? { [TEXT]: text } : text;
      return text === '' ? [] : [[member.key, member.repeats ? [value] : value] as const];
    });
    return Object.freeze(Object.fromEntries(fields));
  }

  options(key: string, values: unknown): string[] | undefined {
    const member = this.#members.get(key);
    if (!member) return undefined;
    const way = [
      member.repeats ? { member, row: 0 } : { member },
      ...(shapeOf(member).record ? [{ member: TEXT_MEMBER }] : []),
    ];
    return optionsAt(this.#record(values), this.#shape, way, assertsOf({ shape: this.#shape }), this.schema);
  }

  required(key: string, values: unknown): boolean {
    const member = this.#members.get(key);
    return !!member && isRequired(assess(this.#record(values), this.#shape, this.schema), member);
  }

  list(values: unknown): Parameter[] {
    return [...this.#members].map(([key, member]) => {
      const declared = member.uses[0] ?? member.declarations[0] ?? this.declaration;
      const { label, description } = describe(declared);
      const types = valueTypesOf(member);
      const [required, options] = [this.required(key, values), this.options(key, values)];
      return {
        key,
        label,
        description,
        kind: kindNameOf(types),
        required,
        default: declared.preset?.text,
        options,
        optionLabels: labelsOf(types),
      };
    });
  }

  check(values: XmlRecord): Report[] {
    const keys = new Map<Step, string>([...this.#members].map(([key, { step }]) => [step, key]));
    const { declaration, schema } = this;
    const declared = elementOf(this.#record(values), this.#shape, schema);
    // A key that the schema does not declare is put where a wildcard could take it.
    const asChild = this.#shape.types.some((type) => type.kind === 'complex' && type.particle);
    const [attributes, children] = [[...declared.attributes], [...declared.children]];
    for (const [key, given] of Object.entries(values)) {
      const value = asText(given) ?? '';
      if (value === '' || this.#members.has(key)) continue;
      const name = nameOf(asChild ? namespaceOf(declaration.name) : '', key);
      keys.set(asChild ? name : `@${name}`, key);
      if (asChild) children.push(setText(newElement(name), value));
      else attributes.push({ name, written: '', value });
    }
    const element: XmlElement = { ...declared, attributes, children };
    const pathTo = ({ node, step }: Place): string => {
      const key = keys.get(node.position ? node.element.name : (step ?? ''));
      return key === undefined ? '' : joinPath([key]);
    };
    return checkTree(new Assessed(element, declaration, schema)).map((finding) =>
      reportOf(finding, finding.places.map(pathTo), true),
    );
  }
}

export function parametersByName(schema: Components): (name: unknown) => Parameters | undefined {
  const made = new Map<ElementDeclaration, Parameters>();
  const byName = new Map([...schema.elements.values()].reverse().map((element) => [localOf(element.name), element]));
  return (name) => {
    const declaration = typeof name === 'string' ? byName.get(name) : undefined;
    if (declaration && !made.has(declaration)) made.set(declaration, new Parameters(declaration, schema));
    return declaration && made.get(declaration);
  };
}

export function govern(
  dictionary: Target,
  { by }: GovernOptions,
  find: (name: unknown) => Parameters | undefined,
): Declaration[] {
  const reference = fieldReference(dictionary);
  const id = `${referenceName(reference)}.schema`;
  if (reference.definition.shape !== 'dictionary' || !reference.definition.item?.kind) {
    throw new TypeError(`govern() takes a dictionary(text()), and ${referenceName(reference)} is not one.`);
  }
  const check = (values: unknown, name: string | null): Report[] => {
    const given = isRecord(values) ? values : {};
    const unchecked = name !== null && Object.values(given).some((value) => value !== null && value !== '');
    const unknown = error('The schema has no parameters for “{name}”', { code: 'undeclared', params: { name } });
    return find(name)?.check(given) ?? (unchecked ? [unknown] : []);
  };
  const entry = each(typed<Target<Record<string, unknown>>>(dictionary));
  const inputs = [entryKey(entry), dictionary, by];
  return [
    rule([dictionary, known(by)], check, { id }),
    trait(`${id}.options`, 'options', entry, inputs, (key, values, name) => find(name)?.options(String(key), values)),
    trait(`${id}.required`, 'required', entry, inputs, (key, values, name) =>
      find(name)?.required(String(key), values),
    ),
  ];
}
