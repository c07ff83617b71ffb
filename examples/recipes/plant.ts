import { allowed, library } from 'fieldwise';
import type { Library } from 'fieldwise';
import { fromXsd, SchemaError } from 'fieldwise/xsd';
import type { XsdSchema } from 'fieldwise/xsd';
import { Operation, Phase } from './model.js';

/** What a plant's XSD says that a recipe may do. The page and the server both work from this. */
export interface Plant {
  readonly schema: XsdSchema;
  readonly rules: Library;
}

/** Throws, with a message for the visitor, if the XSD cannot be used. */
export async function readPlant(xsd: string): Promise<Plant> {
  const schema = await fromXsd(xsd);
  const [operationTypes, phaseTypes] = [typesOf(schema, 'operation'), typesOf(schema, 'phase')];
  const rules = library(
    {
      operationType: allowed(Operation.type, [], () => operationTypes),
      phaseType: allowed(Phase.type, [], () => phaseTypes),
    },
    schema.govern(Operation.parameters, { by: Operation.type }),
    schema.govern(Phase.parameters, { by: Phase.type }),
  );
  return { schema, rules };
}

function typesOf(schema: XsdSchema, level: string): readonly string[] {
  const types = schema.parameters('Types').find(({ key }) => key === level)?.options;
  if (!types)
    throw new SchemaError(`The schema needs an element Types whose attribute "${level}" lists the ${level} types.`);
  const missing = types.find((type) => !schema.elements.includes(type));
  if (missing) throw new SchemaError(`The schema lists the ${level} type ${missing}, but has no element of that name.`);
  return types;
}
