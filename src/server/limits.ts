export interface RequestLimits {
  /** The size of a JSON or URL-encoded body. */
  readonly bodyBytes: number;
  /** The size of a multipart body, files included. It is held in memory. */
  readonly uploadBytes: number;
  /** How deep objects and lists may lie in one another. */
  readonly depth: number;
  /** The rows of one list, or the keys of one object. */
  readonly listLength: number;
  /** All the values, rows and records in a body. */
  readonly values: number;
  /** The controls of a posted form. */
  readonly controls: number;
  /** How many problems are listed. Errors go before warnings. */
  readonly problems: number;
}

export const defaultRequestLimits: RequestLimits = {
  bodyBytes: 10_000_000,
  uploadBytes: 50_000_000,
  depth: 64,
  listLength: 50_000,
  values: 500_000,
  controls: 100_000,
  problems: 1000,
};

export function limitsFrom(given: Partial<RequestLimits> = {}): RequestLimits {
  for (const [name, limit] of Object.entries<unknown>(given)) {
    if (!Object.hasOwn(defaultRequestLimits, name))
      throw new TypeError(`There is no limit "${name}". There are: ${Object.keys(defaultRequestLimits).join(', ')}.`);
    if (typeof limit !== 'number' || !(limit >= 1))
      throw new TypeError(`The limit "${name}" must be a number, 1 or more, not ${String(limit)}.`);
  }
  return { ...defaultRequestLimits, ...given };
}

/** Why a body cannot be checked at all. It is the sender's fault, so it becomes an answer and not an exception. */
export class BodyError extends Error {
  readonly status: number;
  readonly code: string;
  readonly params: Record<string, unknown>;

  constructor(status: number, code: string, message: string, params: Record<string, unknown> = {}) {
    super(message);
    this.status = status;
    this.code = code;
    this.params = params;
  }
}

export function malformed(message: string, params?: Record<string, unknown>): BodyError {
  return new BodyError(400, 'malformedBody', message, params);
}

const excess = {
  bodyBytes: 'The request is larger than {limit} bytes',
  uploadBytes: 'The upload is larger than {limit} bytes',
  depth: 'The data nests more than {limit} levels deep',
  listLength: 'A list has more than {limit} items',
  values: 'The data has more than {limit} values',
  controls: 'The form has more than {limit} controls',
};

export function enforce(limits: RequestLimits, name: keyof typeof excess, amount: number): void {
  if (amount > limits[name]) throw new BodyError(413, 'tooLarge', excess[name], { name, limit: limits[name] });
}
