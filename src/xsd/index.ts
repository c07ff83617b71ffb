import { compileSchema } from './schema/compile.js';
import { loadFiles } from './schema/load.js';
import { validateXml } from './validate.js';
import { DEFAULT_LIMITS } from './xml/limits.js';
export async function fromXsd(
  source: string | Uint8Array,
  options: { resolve?: (uri: string) => string | Uint8Array; uri?: string } = {},
) {
  const components = await compileSchema(
    await loadFiles(source, {
      resolve: options.resolve,
      uri: options.uri ?? '',
      language: undefined,
      limits: DEFAULT_LIMITS,
    }),
  );
  return { validate: (xml: string | Uint8Array) => validateXml(xml, components, DEFAULT_LIMITS) };
}
export { SchemaError, UnsupportedSchemaError } from './schema/errors.js';
