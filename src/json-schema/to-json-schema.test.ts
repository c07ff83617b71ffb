import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as fieldwise from '../index.js';
import { fromJsonSchema, toJsonSchema } from './index.js';

const { choice, choices, date, decimal, entity, flag, integer, library, list, optional, text, validator, variant } =
  fieldwise;

const Part = entity('Part', { name: text({ required: true, maxLength: 3 }), parts: list(() => Part, { maxItems: 1 }) });
const Person = entity('Person', { age: integer({ required: true, min: 18 }) });
const Company = entity('Company', { vat: text({ pattern: /^\d+$/, description: 'Digits only' }) });
const Order = entity('Order', {
  price: decimal({ scale: 2, max: 0.5 }),
  due: date(),
  size: choice(['S', 'M']),
  extras: choices(['a', 'b'], { maxItems: 1 }),
  agreed: flag({ mustBeTrue: true }),
  buyer: variant('type', { person: Person, company: Company }, { required: true }),
  spare: optional(Part),
});

test('fields, labels and constraints are written out, and an entity is written once', () => {
  expect(toJsonSchema(Part)).toEqual({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: 'Part',
    type: 'object',
    required: ['name'],
    properties: {
      name: { title: 'Name', type: 'string', maxLength: 3, pattern: '\\S' },
      parts: { title: 'Parts', type: ['array', 'null'], items: { $ref: '#' }, maxItems: 1 },
    },
  });
});

test('two entities with one name get a definition each', () => {
  const { $defs } = toJsonSchema({ one: Person, other: entity('Person', { name: text() }) });
  expect(Object.keys($defs as object)).toEqual(['Person', 'Person2']);
});

test('the schema gives the verdicts of the model', async () => {
  const schema = await fromJsonSchema(toJsonSchema(Order), { formats: true });
  const orders = validator(library(), Order);
  const valid = { agreed: true, buyer: { type: 'company' } };
  const changes = Object.entries({
    price: [null, 0.07, 0.071, 1, '0'],
    due: [null, '', '2030-02-28', '2030-02-30'],
    size: [null, 'S', 'XL'],
    extras: [null, [], ['a'], ['a', 'b'], ['c']],
    agreed: [undefined, null, false],
    buyer: [
      undefined,
      {},
      { type: 'person' },
      { type: 'person', age: 18 },
      { type: 'company', vat: '' },
      { type: 'company', vat: 'x' },
    ],
    spare: [null, { name: ' ' }, { name: 'long' }, { name: 'a', parts: [{ name: 'b' }] }, { name: 'a', parts: [{}] }],
  }).flatMap(([key, values]) => values.map((value) => ({ [key]: value })));
  fc.assert(
    fc.property(fc.constantFrom(...changes), fc.constantFrom(...changes), (one, other) => {
      const data = { ...valid, ...one, ...other };
      expect(schema.validate(data).valid).toBe(orders.validate(data).valid);
    }),
    { seed: 6, numRuns: 1000 },
  );
});
