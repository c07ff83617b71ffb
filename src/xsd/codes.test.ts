import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromJsonSchema } from '../json-schema/index.js';
import { MESSAGES } from './check/faults.js';
import { holding, restricting, xsd } from './fixtures/schemas.js';
import { fromXsd } from './index.js';

const facet = (base: string, name: string, value = '5') => restricting(base, `<xs:${name} value="${value}"/>`);
const EITHER = holding('<xs:choice><xs:element name="a"/><xs:element name="b"/></xs:choice>');
const either = { oneOf: [{ required: ['a'] }, { required: ['b'] }] };
const SHORT_LIST = xsd(`<xs:element name="v"><xs:simpleType><xs:restriction>
  <xs:simpleType><xs:list itemType="xs:int"/></xs:simpleType><xs:maxLength value="1"/>
</xs:restriction></xs:simpleType></xs:element>`);

test.each([
  ['min', facet('int', 'minInclusive'), '<v>4</v>', { minimum: 5 }, 4],
  ['minExclusive', facet('int', 'minExclusive'), '<v>5</v>', { exclusiveMinimum: 5 }, 5],
  ['maxExclusive', facet('int', 'maxExclusive'), '<v>5</v>', { exclusiveMaximum: 5 }, 5],
  ['minLength', facet('string', 'minLength'), '<v>a</v>', { minLength: 5 }, 'a'],
  ['maxItems', SHORT_LIST, '<v>1 2</v>', { maxItems: 1 }, [1, 2]],
  ['pattern', facet('string', 'pattern'), '<v>a</v>', { pattern: '5' }, 'a'],
  ['allowed', facet('string', 'enumeration'), '<v>a</v>', { enum: ['5'] }, 'a'],
  ['allowed', xsd('<xs:element name="v" type="xs:int" fixed="5"/>'), '<v>4</v>', { const: 5 }, 4],
  ['format', restricting('date'), '<v>a</v>', { format: 'date' }, 'a'],
  ['notAllowed', holding(''), '<r a="1"/>', { additionalProperties: false }, { a: 1 }],
  ['atLeastOne', EITHER, '<r/>', either, {}],
  ['conflict', EITHER, '<r><a/><b/></r>', either, { a: 1, b: 1 }],
])('an XSD and a JSON Schema both say %s, with the same params', async (code, schema, xml, json, value) => {
  const results = [
    (await fromXsd(schema)).validate(xml),
    (await fromJsonSchema(json, { formats: true })).validate(value),
  ];
  const [inXml, inJson] = results.map(({ problems }) => problems.map((each) => [each.code, Object.keys(each.params)]));
  expect(inXml).toEqual(inJson);
  expect(inXml?.[0]?.[0]).toBe(code);
});

test('a limit on a date is worded as one', async () => {
  const { problems } = (await fromXsd(facet('date', 'minInclusive', '2030-01-01'))).validate('<v>2029-12-31</v>');
  expect(problems).toMatchObject([{ code: 'min', message: 'V must not be before 2030-01-01' }]);
});

test('the reference lists every code of an XSD', () => {
  const reference = readFileSync(new URL('../../docs/reference.md', import.meta.url), 'utf8');
  const listed = reference.slice(reference.indexOf('### Schemas'), reference.indexOf('### JSON Schema'));
  expect(Object.keys(MESSAGES).filter((code) => !listed.includes(`\`${code}\``))).toEqual([]);
});
