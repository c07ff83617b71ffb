import type { Constraint, Definition } from './definition.js';
import { inWords, referenceOf, rootOf } from './entity.js';
import type { Model, Target } from './types.js';

/** A member of a model, for tools that work on any model. What is beneath it is made when it is read. */
export interface MemberDescription {
  readonly key: string;
  /** A kind's name (`'text'`, `'date'` ...), or `'record'`, `'variant'`, `'list'` or `'dictionary'`. */
  readonly kind: string;
  readonly label: string;
  readonly description: string | undefined;
  readonly required: boolean;
  readonly optional: boolean;
  readonly values: readonly unknown[] | undefined;
  readonly constraints: readonly Pick<Constraint, 'code' | 'params'>[];
  /** A record's members. A variant's are its tag, and then a record for each case. */
  readonly members: readonly MemberDescription[];
  /** What a list or a dictionary holds. */
  readonly item: MemberDescription | undefined;
}

export function describeModel(model: Model | Target): MemberDescription {
  const reference = referenceOf(model);
  return describe(
    reference?.steps.at(-1) ?? reference?.entity.name ?? '',
    reference?.definition ?? rootOf(model as Model),
  );
}

function describe(key: string, definition: Definition): MemberDescription {
  const { kind, options, constraints, item, shape } = definition;
  const entity = definition.entity?.();
  return {
    key,
    kind: kind?.name ?? (entity?.tag === undefined ? shape : 'variant'),
    label: options.label ?? inWords(key),
    description: options.description,
    required: options.required ?? false,
    optional: definition.optional ?? false,
    values: kind?.values,
    constraints,
    get members() {
      const members = [...(entity?.members.values() ?? [])].filter((member) => !member.definition.options.hidden);
      return members.map((member) => describe(member.key, member.definition));
    },
    get item() {
      return item && describe(key, item);
    },
  };
}
