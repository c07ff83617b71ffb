/** A schema uses a construct that cannot be checked. It is refused, since ignoring it would call bad data valid. */
export class UnsupportedSchemaError extends Error {
  override readonly name = 'UnsupportedSchemaError';
  readonly construct: string;

  constructor(construct: string, detail?: string) {
    super(`The schema uses ${construct}, which is not supported.${detail ? ` ${detail}` : ''}`);
    this.construct = construct;
  }
}
