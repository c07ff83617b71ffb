import { expect, test } from 'vitest';
import { holding, xsd } from './fixtures/schemas.js';
import { fromXsd } from './index.js';

const times = (count: number, part: (index: number) => string) => Array.from({ length: count }, (_, i) => part(i));
const asserting = (test: string) => holding(`<xs:attribute name="a" type="xs:int"/><xs:assert test="${test}"/>`);
const unions = (count: number, members: (before: string) => string) =>
  xsd(`<xs:simpleType name="t0"><xs:restriction base="xs:int"/></xs:simpleType>
    ${times(count, (i) => `<xs:simpleType name="t${i + 1}"><xs:union memberTypes="${members(`t${i}`)}"/></xs:simpleType>`).join('')}`);

test.each([
  ['or', times(60, (i) => `@a = ${-i} + 1`).join(' or ')],
  ['and', times(60, (i) => `@a != ${i + 2}`).join(' and ')],
  ['+', `${times(60, () => '@a').join(' + ')} = 60`],
  ['not()', `${'not('.repeat(60)}@a = 1${')'.repeat(60)}`],
])('an assertion with %s 60 times gives its verdict, and blames the field', async (_, test) => {
  const schema = await fromXsd(asserting(test));
  expect(schema.validate('<r a="1"/>').problems).toEqual([]);
  expect(schema.validate('<r a="2"/>').problems).toMatchObject([{ code: 'assert', paths: ['@a'] }]);
});

test.each([
  ['nests more than 64 deep', asserting(times(1000, () => '@a').join(' or '))],
  ['rest on each other more than 200 deep', unions(300, (before) => before)],
  ['a union of more than 10000 types', unions(40, (before) => `${before} ${before}`)],
])('a schema past a limit is refused: %s', async (reason, schema) => {
  await expect(fromXsd(schema)).rejects.toThrow(reason);
});

test('files that lead on for ever are refused', async () => {
  const including = (uri: string) => xsd(`<xs:include schemaLocation="x${uri}"/>`);
  await expect(fromXsd(including(''), { resolve: including, limits: { files: 5 } })).rejects.toThrow(
    'more than 5 files',
  );
});

test.each([
  ['more than 1000 attributes', `<r ${times(1001, (i) => `a${i}=""`).join(' ')}/>`],
  ['DOCTYPE is longer than', `<!DOCTYPE r [<!ELEMENT ${'a '.repeat(600_000)}>]><r/>`],
])('a document past a limit has one problem: %s', async (reason, xml) => {
  const { problems } = (await fromXsd(xsd('<xs:element name="r"/>'))).validate(xml);
  expect(problems).toMatchObject([{ code: 'xml', message: expect.stringContaining(reason) }]);
});
