import fc from 'fast-check';
import { expect, test } from 'vitest';
import { validator } from '../index.js';
import { jsonDocument, jsonSchema, jsonValue, KEYS } from './fixtures/arbitraries.js';
import { fromJsonSchema, parseJson, stringifyJson } from './index.js';
import type { JsonSchema } from './index.js';

const settings = { seed: 6, numRuns: 250 };
const documents = fc.array(jsonDocument, { minLength: 4, maxLength: 4 });

function opened(schema: JsonSchema, document: unknown) {
  try {
    const form = schema.open(document, { onError: (thrown) => expect.unreachable(String(thrown)) });
    form.include(schema.root);
    return form;
  } catch (thrown) {
    if (String(thrown).includes('The form has fields or rows')) return undefined;
    throw thrown;
  }
}

test('a form and a validator give the verdict of validate, and the form gives the document back', async () => {
  const verdicts = { true: 0, false: 0 };
  await fc.assert(
    fc.asyncProperty(jsonSchema(), documents, async (json, samples) => {
      const schema = await fromJsonSchema(json);
      for (const document of samples) {
        const form = opened(schema, document);
        if (!form) continue;
        const { valid } = schema.validate(document);
        verdicts[valid ? 'true' : 'false']++;
        expect(form.valid).toBe(valid);
        expect(form.value).toEqual(document);
        expect(validator(schema.rules, schema.root).validate(document).valid).toBe(valid);
      }
    }),
    settings,
  );
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(150);
});

test('after any edits, a form still gives the verdict of validate', async () => {
  const edit = fc.tuple(fc.constantFrom(...KEYS), fc.option(jsonValue(), { nil: undefined }));
  await fc.assert(
    fc.asyncProperty(jsonSchema(), jsonDocument, fc.array(edit, { minLength: 4 }), async (json, first, edits) => {
      const schema = await fromJsonSchema({ ...json, allOf: [{ properties: { a: true, b: true, c: true } }] });
      const form = opened(schema, first);
      if (!form) return;
      let document = first;
      for (const [key, value] of edits) {
        form.field(key).set(value);
        document = { ...document, [key]: value };
        expect(form.value).toEqual(document);
        if (opened(schema, document)) expect(form.valid).toBe(schema.validate(document).valid);
      }
    }),
    settings,
  );
});

test('a value that is not on offer would be a problem', async () => {
  const values = [true, 0, 1, 'x', 'xyz'];
  await fc.assert(
    fc.asyncProperty(jsonSchema(2), jsonDocument, async (json, document) => {
      const schema = await fromJsonSchema({ properties: { a: { enum: values } }, allOf: [json] });
      const options = opened(schema, document)?.field('a').options ?? values;
      for (const a of values.filter((value) => !options.includes(value)))
        expect(schema.validate({ ...document, a }).valid).toBe(false);
    }),
    settings,
  );
});

test('JSON text keeps every digit of its numbers', () => {
  fc.assert(
    fc.property(fc.bigInt(-(10n ** 20n), 10n ** 20n), fc.jsonValue(), (whole, other) => {
      const text = `[${whole},${JSON.stringify(other)},"${whole}"]`;
      expect(stringifyJson(parseJson(text))).toBe(text);
    }),
    settings,
  );
});
