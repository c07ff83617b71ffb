import { expect, test } from 'vitest';
import { holding, PLANT_XSD, RECIPE_XSD, xsd } from '../fixtures/schemas.js';
import { fromXsd } from '../index.js';

const warningsOf = async (schema: string) => (await fromXsd(schema)).warnings;
const STEP = '<xs:complexType name="Step"><xs:attribute name="minutes"/></xs:complexType>';
const asserting = (test: string, types = STEP) =>
  holding(`<xs:sequence><xs:element name="step" type="Step"/></xs:sequence><xs:assert test="${test}"/>`, types);

test.each([
  ['not(stpe)', 'stpe'],
  ['every $s in step satisfies $s/@minuts', '@minuts'],
  ['step[@minuts]', '@minuts'],
])('the misspelt name in %s is pointed out', async (test, name) => {
  expect(await warningsOf(asserting(test))).toEqual([
    `The test “${test}” (line 1 of the schema) names ${name}, which is not declared there.`,
  ]);
});

test('so is a name that lacks its namespace', async () => {
  const warnings = await warningsOf(RECIPE_XSD.replace('xpathDefaultNamespace="##targetNamespace"', ''));
  expect(warnings[0]).toContain('in the wrong namespace: it is declared in urn:recipe');
});

test('a name that a wildcard or a derived type can bring is not', async () => {
  const longer = `<xs:complexType name="Longer"><xs:complexContent>
    <xs:extension base="Step"><xs:attribute name="hours"/></xs:extension></xs:complexContent></xs:complexType>`;
  const schemas = [
    RECIPE_XSD,
    PLANT_XSD,
    asserting('step/@hours', STEP + longer),
    asserting('step/@hours', '<xs:complexType name="Step"><xs:anyAttribute/></xs:complexType>'),
    holding('<xs:sequence><xs:any/></xs:sequence><xs:assert test="a/b"/>'),
    xsd(`<xs:complexType name="Step"><xs:assert test="@hours"/></xs:complexType>${longer}`),
  ];
  for (const schema of schemas) expect(await warningsOf(schema)).toEqual([]);
});
