import { typed } from '../../model/definition.js';
import { joinPath } from '../../model/path.js';
import type { Target } from '../../model/types.js';
import { fieldReference, filled } from '../../rules/inputs.js';
import { error, refusePromise } from '../../rules/outcome.js';
import type { Outcome } from '../../rules/outcome.js';
import { rule } from '../../rules/rule.js';
import type { DeclarationOptions, Rule } from '../../rules/rule.js';
import { asyncRule } from './async-rule.js';
import type { AsyncRule, AsyncRuleOptions } from './async-rule.js';

interface StandardVerdict {
  readonly issues?:
    | readonly {
        readonly message: string;
        readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
      }[]
    | undefined;
}

/** A schema from any library that follows Standard Schema, such as Zod, Valibot or ArkType. */
export interface StandardSchema {
  readonly '~standard': { readonly validate: (value: unknown) => StandardVerdict | Promise<StandardVerdict> };
}

/** Uses another library's schema as a field's constraint. It judges no empty field, and its output is not used. */
export function conformsTo(field: Target, schema: StandardSchema, options?: DeclarationOptions): Rule<[unknown]> {
  const check = (value: unknown): Outcome => {
    const verdict = schema['~standard'].validate(value);
    refusePromise(verdict, 'asyncConformsTo');
    return outcomeOf(field, verdict as StandardVerdict);
  };
  return typed(rule([filled(field)], check, options));
}

/** `conformsTo`, for a schema that checks asynchronously. */
export function asyncConformsTo(
  field: Target,
  schema: StandardSchema,
  options?: AsyncRuleOptions,
): AsyncRule<[unknown]> {
  const check = async (value: unknown): Promise<Outcome> => outcomeOf(field, await schema['~standard'].validate(value));
  return typed(asyncRule([filled(field)], check, options));
}

function outcomeOf(field: Target, { issues }: StandardVerdict): Outcome {
  const holdsFields = !fieldReference(field).definition.kind;
  return issues?.map(({ message, path = [] }) => {
    const keys = path.map((step) => String(typeof step === 'object' ? step.key : step));
    return error(message, holdsFields ? { on: joinPath(keys) } : {});
  });
}
