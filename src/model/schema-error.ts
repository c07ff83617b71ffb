/** The schema itself is at fault. The message names the place and the cause. */
export class SchemaError extends Error {
  override readonly name = 'SchemaError';
}
