export interface JsonLimits {
  /** How deep objects and arrays may lie in one another, in a schema or a document. */
  readonly depth: number;
  /** The values in one schema file or one document. */
  readonly values: number;
  /** The schema files that `resolve` may be asked for. */
  readonly files: number;
  /** The subschemas that one schema may lead to. */
  readonly subschemas: number;
}

export const DEFAULT_LIMITS: JsonLimits = { depth: 128, values: 5_000_000, files: 1000, subschemas: 100_000 };

/** How many `$ref`, `allOf` and their kin may follow one another on one value. */
export const MAX_CHAIN = 64;

/** How many schemas may apply one another on the way down to a value. Each takes room on the stack. */
export const MAX_NESTING = 700;
