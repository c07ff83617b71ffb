import type { FieldOptions } from './definition.js';
import { defineKind } from './kind.js';
import type { Kind } from './types.js';

export interface FlagOptions<Required extends boolean = boolean> extends FieldOptions<Required> {
  /** For "I accept": neither `false` nor an unanswered flag passes. `required` only means answered. */
  readonly mustBeTrue?: boolean | undefined;
}

const YES = /^(?:true|t|yes|y|on|1|ja|j|oui|s[ií]|sandt?|wahr|vrai|verdadero|はい)$/i;
const NO = /^(?:false|f|no|n|off|0|nej|nein|non|falskt?|falsch|faux|falso|いいえ)$/i;

function parse(text: string): boolean | undefined {
  const word = text.trim();
  if (YES.test(word)) return true;
  return NO.test(word) ? false : undefined;
}

export function flag<Required extends boolean = false>(
  options: FlagOptions<Required> = {},
): Kind<boolean, NoInfer<Required>> {
  // One problem is enough for an unanswered flag, and `required` gives it.
  const judgesEmpty = !options.required;
  return defineKind<boolean, Required>(
    {
      name: 'flag',
      accepts: (value) => typeof value === 'boolean',
      parse,
      format: String,
      constraints: [options.mustBeTrue && { code: 'mustBeTrue', judgesEmpty, test: Boolean }],
    },
    options,
  );
}
