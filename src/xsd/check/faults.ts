type Params = Readonly<Record<string, unknown>>;

const MOST_LISTED = 12;

function list(items: unknown, last = 'or'): string {
  const all = Array.isArray(items) ? items.map(String) : [];
  if (all.length > MOST_LISTED) {
    return `${all.slice(0, MOST_LISTED).join(', ')} ${last} ${String(all.length - MOST_LISTED)} more`;
  }
  return all.length > 1 ? `${all.slice(0, -1).join(', ')} ${last} ${all.at(-1) ?? ''}` : all.join('');
}

function several(count: unknown, unit: unknown): string {
  return `${String(count)} ${String(unit)}${count === 1 ? '' : 's'}`;
}

function either(reasons: unknown): string {
  const all = Array.isArray(reasons) ? reasons.map(String) : [];
  const joined = all.map((reason, i) => (i === 0 ? reason : reason.charAt(0).toLowerCase() + reason.slice(1)));
  return joined.join(', or ') || 'No value is allowed here';
}

function fill(template: string): (params: Params) => string {
  return (params) => template.replace(/\{(\w+)\}/g, (_, name: string) => String(params[name]));
}

const MESSAGES = {
  format: fill('Enter {expected}'),
  min: fill('Enter {min} or more'),
  max: fill('Enter {max} or less'),
  above: fill('Enter more than {above}'),
  below: fill('Enter less than {below}'),
  scale: ({ scale }) => (scale === 0 ? 'Enter a whole number' : `Use at most ${several(scale, 'decimal')}`),
  digits: ({ digits }) => `Use at most ${several(digits, 'digit')}`,
  length: ({ length, unit }) => `Enter exactly ${several(length, unit)}`,
  minLength: ({ minLength }) => `Enter at least ${several(minLength, 'character')}`,
  maxLength: ({ maxLength }) => `Enter at most ${several(maxLength, 'character')}`,
  minSize: ({ size, unit }) => `Enter at least ${several(size, unit)}`,
  maxSize: ({ size, unit }) => `Enter at most ${several(size, unit)}`,
  pattern: fill('Enter a value in the form {pattern}'),
  enumeration: ({ options }) => `Choose ${list(options)}`,
  timeZone: ({ required }) => (required ? 'Add a time zone, like Z or +01:00' : 'Leave out the time zone'),
  item: fill('Change “{item}”: {reason}'),
  union: ({ reasons }) => either(reasons),
  fixed: fill('This must be {fixed}'),
  required: fill('{label} is required'),
  oneOf: ({ labels }) => `Add ${list(labels)}`,
  minItems: fill('Add more: at least {minItems} of {label} are needed'),
  maxItems: ({ label, maxItems }) =>
    maxItems === 1
      ? `${String(label)} may be given only once`
      : `At most ${String(maxItems)} of ${String(label)} are allowed`,
  unexpected: fill('{label} is not allowed here'),
  namespace: fill('{label} is in the wrong namespace: it should be in {expected}'),
  order: ({ label, expected }) =>
    `${String(label)} is in the wrong place${list(expected) === '' ? '' : `: ${list(expected)} should come here`}`,
  conflict: fill('{label} cannot be given together with {other}'),
  text: fill('{label} cannot hold text of its own'),
  root: ({ name, expected }) => `The document starts with ${String(name)}, but the schema expects ${list(expected)}`,
  undeclared: fill('The schema does not describe {label}'),
  abstract: fill('{label} is only a placeholder: use one of its specific kinds'),
  xsiType: fill('The type {type} cannot be used for {label}'),
  noType: fill('This combination of values is not allowed for {label}'),
  notNillable: fill('{label} cannot be marked as nil'),
  nil: fill('{label} is marked as nil, so it must be empty'),
  assert: fill('This does not meet the condition {test}'),
  unique: fill('{value} is used more than once, and must be unique'),
  references: fill('{value} does not refer to anything that exists'),
  keyField: fill('{label} must be one plain value, as it identifies a record'),
  xml: fill('{reason}'),
} satisfies Record<string, (params: Params) => string>;

/** What is wrong, apart from where. */
export interface Fault {
  readonly code: keyof typeof MESSAGES;
  readonly params: Params;
  readonly message: string;
  /** The message is the schema's own, and is not to be translated. */
  readonly worded: boolean;
}

export function fault(code: Fault['code'], params: Params, message?: string): Fault {
  return { code, params, message: message ?? MESSAGES[code](params), worded: message !== undefined };
}
