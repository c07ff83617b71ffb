/** The schema itself is at fault. The message names the file, the line and the cause. */
export class SchemaError extends Error {
  override readonly name = 'SchemaError';
}

export class UnsupportedSchemaError extends Error {
  override readonly name = 'UnsupportedSchemaError';
  constructor(
    readonly construct: string,
    where: string,
  ) {
    super(`${construct} is not supported (${where}).`);
  }
}
