import { describe, expect, test } from 'vitest';
import { holding, RECIPE_XML, RECIPE_XSD, restricting, xsd, XSI } from './fixtures/schemas.js';
import { fromXsd } from './index.js';

async function problems(schema: string, xml: string) {
  return (await fromXsd(schema)).validate(xml).problems.map(({ paths, message }) => `${paths.join(' ')}: ${message}`);
}
const edited = (from: string | RegExp, to: string) => problems(RECIPE_XSD, RECIPE_XML.replace(from, to));

describe('a recipe', () => {
  test('is valid as it was exported', async () => {
    expect((await fromXsd(RECIPE_XSD)).validate(RECIPE_XML)).toEqual({ valid: true, problems: [] });
  });

  test('has a value out of range reported with its path and line', async () => {
    const { problems } = (await fromXsd(RECIPE_XSD)).validate(RECIPE_XML.replace('>120<', '>151<'));
    expect(problems).toMatchObject([
      { code: 'max', severity: 'error', paths: ['Operation.0.Phase.1.Temperature'], line: 15 },
    ]);
  });

  test('has a failed assertion put into words, on the field to change', async () => {
    expect(await edited('>60<', '>100<')).toEqual([
      'Operation.0.Phase.0.Temperature: When Mode is “gentle”, Temperature must be at most 80',
    ]);
  });

  test('has one problem for one mistake, though an assertion reads the value too', async () => {
    expect(await edited('>60<', '>warm<')).toHaveLength(1);
    expect(await edited('<Temperature>60</Temperature>', '')).toHaveLength(1);
  });

  test('compares keys by value', async () => {
    expect(await edited('id="2"', 'id="01"')).toEqual([
      'Operation.0.Phase.0.@id: Id is already used in another row',
      'Operation.0.Phase.1.@id: Id is already used in another row',
    ]);
    expect(await edited('after="1"', 'after="9"')).toEqual([
      'Operation.0.Phase.1.@after: After must match an existing row',
    ]);
  });

  test('in the wrong namespace is told the right one', async () => {
    expect(await edited(' xmlns="urn:recipe"', '')).toEqual([
      ': Recipe is in the wrong namespace: it should be in urn:recipe',
    ]);
  });

  test('that is cut short gives a problem, not an exception', async () => {
    const { valid, problems } = (await fromXsd(RECIPE_XSD)).validate(RECIPE_XML.slice(0, 300));
    expect([valid, problems[0]?.code]).toEqual([false, 'xml']);
  });
});

describe('content', () => {
  const model = holding(`<xs:sequence><xs:element name="a"/><xs:element name="b"/>
    <xs:choice><xs:element name="c"/><xs:element name="d"/></xs:choice></xs:sequence>`);

  test('every missing element is named', async () => {
    expect(await problems(model, '<r><b/></r>')).toEqual(['a: A is required', 'c d: Fill in C or D']);
  });

  test('an element out of order is not also called missing', async () => {
    expect(await problems(model, '<r><c/><a/><b/></r>')).toEqual(['c: C is in the wrong place: A should come here']);
  });

  test('two branches of a choice, a repeat and a stranger each have their own words', async () => {
    expect(await problems(model, '<r><a/><a/><b/><c/><d/><x/></r>')).toEqual([
      'a: A may be given only once',
      'd c: D cannot be combined with C',
      'x: x is not allowed here',
    ]);
  });

  test('large and nested counts are not unfolded', async () => {
    const counted = holding(
      '<xs:sequence maxOccurs="1000"><xs:element name="a" minOccurs="2" maxOccurs="100000000"/></xs:sequence>',
    );
    expect(await problems(counted, `<r>${'<a/>'.repeat(5000)}</r>`)).toEqual([]);
  });

  test('xsi:type must derive from the declared type', async () => {
    const schema = xsd('<xs:element name="v" type="xs:decimal"/>');
    const typed = (type: string) =>
      `<v ${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema" xsi:type="xs:${type}">1.5</v>`;
    expect(await problems(schema, typed('int'))).toEqual(['#text: V must be a whole number']);
    expect(await problems(schema, typed('string'))).toEqual([': The type xs:string cannot be used for V']);
  });
});

describe('values', () => {
  test('digits beyond a double count', async () => {
    const schema = restricting('decimal', '<xs:maxInclusive value="9007199254740992.5"/>');
    expect(await problems(schema, '<v>9007199254740992.5</v>')).toEqual([]);
    expect(await problems(schema, '<v>9007199254740992.51</v>')).toHaveLength(1);
  });

  test('Base64 is read strictly', async () => {
    const schema = await fromXsd(restricting('base64Binary'));
    const verdicts = ['QUJD', 'QU I=', 'QUJ=', 'en-GB'].map((text) => schema.validate(`<v>${text}</v>`).valid);
    expect(verdicts).toEqual([true, true, false, false]);
  });

  test('a pattern that would make a backtracking matcher hang is answered', async () => {
    const schema = restricting('string', '<xs:pattern value="(a*)*b"/>');
    expect(await problems(schema, `<v>${'a'.repeat(5000)}</v>`)).toHaveLength(1);
  });
});

describe('assertions', () => {
  const asserting = (expression: string) =>
    holding(`<xs:sequence><xs:element name="p" minOccurs="0" maxOccurs="unbounded"><xs:complexType>
        <xs:attribute name="share" type="xs:decimal"/><xs:attribute name="name"/></xs:complexType></xs:element></xs:sequence>
      <xs:attribute name="low" type="xs:long"/><xs:attribute name="high" type="xs:long"/>
      <xs:assert test="${expression}"/>`);

  test('compare numbers as numbers', async () => {
    expect(await problems(asserting('@low le @high'), '<r low="9" high="10"/>')).toEqual([]);
    expect(await problems(asserting('@low le @high'), '<r low="9" high="9223372036854775807"/>')).toEqual([]);
    expect(await problems(asserting('@low le @high'), '<r low="10" high="9"/>')).toEqual([
      '@low @high: Low must be at most High',
    ]);
  });

  test('add decimals exactly', async () => {
    const xml = '<r><p share="0.1"/><p share="0.2"/></r>';
    expect(await problems(asserting('sum(p/@share) = 0.3 and p[1]/@share * 3 = 0.3'), xml)).toEqual([]);
  });

  test('blame only the rows that fail', async () => {
    const xml = '<r high="5"><p share="1"/><p share="7"/><p/></r>';
    expect(await problems(asserting('every $p in p satisfies $p/@share le 5'), xml)).toEqual([
      'p.1.@share p.2.@share: Share must be at most 5',
    ]);
  });

  test('call a key-value parameter by its key', async () => {
    const schema = asserting("not(p[@name = 'fast']) or p[@name = 'speed']/@share ge 5");
    expect(await problems(schema, '<r><p name="fast"/><p name="speed" share="1"/></r>')).toEqual([
      'p.1.@share: When “fast” is given, “speed” must be at least 5',
    ]);
  });

  test('that are too intricate for words are quoted', async () => {
    expect(await problems(asserting('@low mod 2 = 0'), '<r low="1"/>')).toEqual([
      '@low: Low does not meet the condition @low mod 2 = 0',
    ]);
  });

  test('that compare a number with a text say that the schema is at fault', async () => {
    expect(await problems(asserting("@low = '7'"), '<r low="7"/>')).toEqual([
      "@low: Low could not be checked: the schema’s condition @low = '7' mixes different kinds of value",
    ]);
  });

  test('use the message that the schema gives', async () => {
    const schema = holding(`<xs:attribute name="a"/>
      <xs:assert test="@a"><xs:annotation><xs:documentation>Say which tank.</xs:documentation></xs:annotation></xs:assert>`);
    expect(await problems(schema, '<r/>')).toEqual(['@a: Say which tank.']);
  });
});
