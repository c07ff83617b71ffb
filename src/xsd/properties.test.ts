import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damaged } from './fixtures/arbitraries.js';
import { edit, edits } from './fixtures/edits.js';
import { PLANT_XML, PLANT_XSD, RECIPE_XML, RECIPE_XSD } from './fixtures/schemas.js';
import { fromXsd, SchemaError, UnsupportedSchemaError, XmlError } from './index.js';

const SAMPLES = [
  ['recipe', RECIPE_XSD, RECIPE_XML],
  ['plant', PLANT_XSD, PLANT_XML],
] as const;

const codes = ({ problems }: { problems: readonly { code: string }[] }) => problems.map(({ code }) => code).sort();
const rethrow = (error: unknown) => {
  throw error;
};

test.each(SAMPLES)('after any edits, a %s form has the problems of the XML that it writes', async (_, xsd, xml) => {
  const schema = await fromXsd(xsd);
  fc.assert(
    fc.property(edits, (steps) => {
      const form = schema.open(xml, { onError: rethrow });
      form.include(schema.root);
      for (const step of steps) {
        edit(form, step);
        const written = schema.write(form);
        expect(codes(form), written).toEqual(codes(schema.validate(written)));
      }
    }),
    { seed: 6, numRuns: 60 },
  );
});

test.each(SAMPLES)(
  'a damaged %s gives a verdict, and as a form the same one and the same text',
  async (_, xsd, xml) => {
    const schema = await fromXsd(xsd);
    fc.assert(
      fc.property(damaged(xml.replace(/^<\?xml.*\n/, '')), (text) => {
        const result = schema.validate(text);
        if (result.problems.some(({ code, paths }) => /xml|root|namespace/.test(code) && paths.length === 0)) {
          expect(() => schema.open(text)).toThrow(XmlError);
          return;
        }
        const form = schema.open(text, { onError: rethrow });
        form.include(schema.root);
        expect(codes(form)).toEqual(codes(result));
        expect(schema.write(form)).toBe(text);
      }),
      { seed: 6, numRuns: 400 },
    );
  },
);

test.each(SAMPLES)('a damaged %s schema is used, or refused with a clear error', async (_, xsd, xml) => {
  await fc.assert(
    fc.asyncProperty(damaged(xsd), async (text) => {
      const outcome = await fromXsd(text).catch((error: unknown) => error as Error);
      if (outcome instanceof Error)
        expect([SchemaError, UnsupportedSchemaError], outcome.stack).toContain(outcome.constructor);
      else
        expect(outcome.validate(xml).problems.filter(({ message }) => /\{label\}|undefined/.test(message))).toEqual([]);
    }),
    { seed: 6, numRuns: 300 },
  );
});

test('any bytes give a verdict', async () => {
  const schema = await fromXsd(RECIPE_XSD);
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      expect(codes(schema.validate(bytes))).toEqual(['xml']);
    }),
    { seed: 6 },
  );
});
