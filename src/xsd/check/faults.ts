import type { Params } from '../../locale/messages.js';

const MOST_LISTED = 12;

/** `undefined` where the code is one of the library's own, whose message every language has. */
export const MESSAGES = {
  required: undefined,
  min: undefined,
  max: undefined,
  scale: undefined,
  minLength: undefined,
  maxLength: undefined,
  minItems: undefined,
  maxItems: undefined,
  pattern: undefined,
  unique: undefined,
  references: undefined,
  atLeastOne: undefined,
  allowed: '{label} must be {expected}',
  format: '{label} must be {expected}',
  minExclusive: '{label} must be more than {limit}',
  maxExclusive: '{label} must be less than {limit}',
  maxDigits: '{label} must have at most {limit} digits',
  length: '{label} must have {expected}',
  timeZone: '{label} must have {expected}',
  item: '{label} holds “{item}”, which is not {expected}',
  character: '{label} holds a character that XML cannot store',
  repeated: '{label} may be given only once',
  notAllowed: '{label} is not allowed here',
  namespace: '{label} is in the wrong namespace: it should be in {expected}',
  order: '{label} is in the wrong place: {expected} should come here',
  conflict: '{label} cannot be combined with {others}',
  text: '{label} cannot hold text of its own',
  root: 'The document starts with {name}, but the schema expects {expected}',
  undeclared: 'The schema does not describe {label}',
  abstract: '{label} is only a placeholder: use one of its specific kinds',
  xsiType: 'The type {type} cannot be used for {element}',
  noType: 'This combination of values is not allowed for {element}',
  notNillable: '{label} cannot be marked as nil',
  nil: '{label} is marked as nil, so it must be empty',
  assert: '{label} does not meet the condition {test}',
  keyField: '{label} must be one plain value, as it identifies a record',
  xml: '{reason}',
} satisfies Record<string, string | undefined>;

/** What is wrong, apart from where. In the message, `{label}` and the params are still to be filled in. */
export interface Fault {
  readonly code: keyof typeof MESSAGES;
  readonly params: Params;
  readonly message: string | undefined;
  /** The value's primitive type, where that picks the built-in message: a date is not “at least”. */
  readonly kind?: string | undefined;
}

export function fault(code: Fault['code'], params: Params = {}, message: string | undefined = MESSAGES[code]): Fault {
  return { code, params, message };
}

export function shortened(items: readonly string[]): readonly string[] {
  const more = items.length - MOST_LISTED;
  return more > 1 ? [...items.slice(0, MOST_LISTED), `${String(more)} more`] : items;
}

/** “a, b or c”, cut short if it is long. */
export function either(items: readonly string[]): string {
  const all = shortened(items);
  return [all.slice(0, -1).join(', '), ...all.slice(-1)].filter((part) => part !== '').join(' or ');
}
