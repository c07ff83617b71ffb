import fc from 'fast-check';
import { XmlDocument, XsdValidator } from 'libxml2-wasm';
import { expect, test } from 'vitest';
import { children, contentModel, COUNTED, UNCOUNTED } from './fixtures/arbitraries.js';
import { holding, restricting, xsd, XSI } from './fixtures/schemas.js';
import { fromXsd } from './index.js';

function referenceVerdicts(schema: string, documents: string[]) {
  const parsed = XmlDocument.fromString(schema);
  const validator = XsdValidator.fromDoc(parsed);
  const verdicts = documents.map((xml) => {
    const document = XmlDocument.fromString(xml);
    try {
      validator.validate(document);
      return [xml, true];
    } catch {
      return [xml, false];
    } finally {
      document.dispose();
    }
  });
  validator.dispose();
  parsed.dispose();
  return verdicts;
}

async function expectSameVerdicts(text: string, documents: string[]) {
  const schema = await fromXsd(text);
  expect(documents.map((xml) => [xml, schema.validate(xml).valid])).toEqual(referenceVerdicts(text, documents));
}

test('generated content models get the verdicts that libxml2 gives', async () => {
  await fc.assert(
    fc.asyncProperty(
      contentModel(UNCOUNTED),
      fc.array(children, { minLength: 20, maxLength: 20 }),
      (model, documents) => expectSameVerdicts(holding(model.xsd), documents),
    ),
    { seed: 6, numRuns: 150 },
  );
});

// libxml2 miscounts nested repeats: it takes a a c for ((a | b) | (c | d{0,2})+){0,2}.
test('counted repeats get the verdicts of the same regular expression', async () => {
  await fc.assert(
    fc.asyncProperty(contentModel(COUNTED), fc.array(children, { minLength: 20 }), async (model, documents) => {
      const schema = await fromXsd(holding(model.xsd));
      const pattern = new RegExp(`^${model.pattern}$`);
      for (const xml of documents) {
        expect(schema.validate(xml).valid, xml).toBe(pattern.test(xml.match(/(?<=<)[a-d]/g)?.join('') ?? ''));
      }
    }),
    { seed: 6, numRuns: 300 },
  );
});

const TEXTS =
  `0 1 -1 +1 007 1.0 1. .5 1.25 -0 127 128 256 1e3 INF -INF NaN true TRUE abc a:b 0FB7 0FB QUJD QUI= QUJ= en-GB
  2024-02-29 2023-02-29 2024-02-29Z 2024-1-1 2024-02-29T24:00:00 2024-02-29T10:00:00+14:01 10:00:00 10:00 10:00:60
  2024 2024-13 --02-30 --02-29 ---31 --12 P1Y P1DT PT1.5S -P1D P`.split(/\s+/);

test.each([
  ...`boolean decimal integer byte unsignedByte positiveInteger double date dateTime time gYear gYearMonth gMonthDay gDay
    gMonth duration hexBinary language NCName NMTOKEN QName`
    .split(/\s+/)
    .map((base) => [base, '']),
  ['decimal', '<xs:totalDigits value="2"/><xs:fractionDigits value="1"/><xs:minExclusive value="-1"/>'],
  ['decimal', '<xs:enumeration value="1"/><xs:enumeration value="7"/>'],
  ['date', '<xs:maxExclusive value="2024-03-05"/>'],
  ['duration', '<xs:maxInclusive value="P300D"/>'],
  ['token', '<xs:pattern value="\\d+"/><xs:pattern value="[a-z-[b]]+"/><xs:maxLength value="2"/>'],
])('values of xs:%s %s get the verdicts that libxml2 gives', async (base = '', facets) => {
  await expectSameVerdicts(
    restricting(base, facets),
    TEXTS.map((text) => `<v>${text}</v>`),
  );
});

test('derivation, substitution, nil and wildcards get the verdicts that libxml2 gives', async () => {
  const schema = xsd(`
    <xs:complexType name="Step"><xs:sequence><xs:element name="n" type="xs:int" nillable="true"/></xs:sequence></xs:complexType>
    <xs:complexType name="Heat"><xs:complexContent><xs:extension base="Step">
      <xs:attribute name="to" type="xs:int" use="required"/><xs:attribute name="unit" fixed="C"/>
    </xs:extension></xs:complexContent></xs:complexType>
    <xs:element name="step" type="Step"/>
    <xs:element name="heat" type="Heat" substitutionGroup="step"/>
    <xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element ref="step"/><xs:any namespace="##other" processContents="lax" minOccurs="0"/>
    </xs:sequence></xs:complexType></xs:element>`);
  const bodies = [
    '<step><n>1</n></step>',
    '<heat to="1"><n>1</n></heat>',
    '<heat><n>1</n></heat>',
    '<heat to="1" unit="F"><n>1</n></heat>',
    '<step to="1"><n>1</n></step>',
    '<step xsi:type="Heat" to="1"><n>1</n></step>',
    '<heat xsi:type="Step"><n>1</n></heat>',
    '<step><n xsi:nil="true"/></step>',
    '<step><n xsi:nil="true">1</n></step>',
    '<step xsi:nil="true"/>',
    '<step><n>1</n></step><x xmlns="urn:x"><y/></x>',
    '<step><n>1</n></step><x:x xmlns:x="urn:x"><step/></x:x>',
    '<step><n>1</n></step><x/>',
    '<step>text<n>1</n></step>',
  ];
  await expectSameVerdicts(
    schema,
    bodies.map((body) => `<r ${XSI}>${body}</r>`),
  );
});
