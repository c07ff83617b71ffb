import fc from 'fast-check';
import { expect, test } from 'vitest';
import { holding } from '../fixtures/schemas.js';
import { fromXsd, SchemaError, UnsupportedSchemaError } from '../index.js';

const words = (text: string) => fc.constantFrom(...text.split(' '));
const operand = words(
  `@a b b/@c . .. / //b * *:b text() $value $x 1 2.5 1e3 'x' () true() last() xs:date('x') p:b [1] map{} ? abs#1 element(b,xs:int)`,
);
const operator = words('= != lt eq + - * div idiv mod and or | except to , / // ! || is =>');
const call = words('not count sum avg string number data matches xs:int xs:QName resolve-QName root lang nonesuch');
const type = words('xs:int xs:date? item()* element() attribute(a) Own function(*)');

const { expression } = fc.letrec<{ expression: string }>((tie) => {
  const inner = tie('expression');
  const spaced = (...parts: (string | fc.Arbitrary<string>)[]) =>
    fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(' '));
  return {
    expression: fc.oneof(
      { maxDepth: 3 },
      operand,
      spaced(inner, operator, inner),
      spaced(call, '(', fc.array(inner, { maxLength: 2 }).map(String), ')'),
      spaced('(', inner, ')[', inner, ']'),
      spaced('if (', inner, ') then', inner, 'else', inner),
      spaced(words('some every'), '$x in', inner, 'satisfies', inner),
      spaced(fc.constantFrom('for $x in', 'for $x at $i in', 'let $x :='), inner, 'return', inner),
      spaced(inner, fc.constantFrom('cast as', 'castable as', 'instance of', 'treat as'), type),
    ),
  };
});

test('any expression gives a verdict, the same in a form, or is refused with a clear error', async () => {
  const xml = '<r a="1"><b c="x"/><b/></r>';
  let used = 0;
  await fc.assert(
    fc.asyncProperty(fc.oneof({ weight: 9, arbitrary: expression }, fc.string()), async (test) => {
      const escaped = test.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
      const schema = await fromXsd(
        holding(`<xs:sequence><xs:element name="b" maxOccurs="2"><xs:complexType><xs:attribute name="c"/></xs:complexType>
          </xs:element></xs:sequence><xs:attribute name="a" type="xs:int"/><xs:assert test="${escaped}"/>`),
      ).catch((error: unknown) => error as Error);
      if (schema instanceof Error) {
        expect([SchemaError, UnsupportedSchemaError], schema.stack).toContain(schema.constructor);
        return;
      }
      used++;
      const form = schema.open(xml, { onError: (thrown) => expect.unreachable(String(thrown)) });
      form.include(schema.root);
      expect(form.valid).toBe(schema.validate(xml).valid);
      expect(schema.warnings.join()).not.toContain('undefined');
    }),
    { seed: 6, numRuns: 250 },
  );
  expect(used).toBeGreaterThan(40);
});
