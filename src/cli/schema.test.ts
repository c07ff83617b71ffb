import { expect, test } from 'vitest';
import { check, jsonLines, scratch } from './fixtures/command.js';

const xsd = (body: string) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`;

function places(stdout: string) {
  return jsonLines(stdout)
    .slice(0, -1)
    .map(({ file, line, column }) => `${String(file).replace(/.*[\\/]/, '')}:${String(line)} ${String(column)}`);
}

test('an XML document is checked against an XSD and the files that it includes', () => {
  const path = scratch({
    'my schemas #1/order.xsd': xsd(`<xs:include schemaLocation="../types/count.xsd"/>
      <xs:element name="Order"><xs:complexType><xs:sequence>
        <xs:element name="Quantity" type="Count" maxOccurs="9"/>
      </xs:sequence></xs:complexType></xs:element>`),
    'types/count.xsd': xsd('<xs:simpleType name="Count"><xs:restriction base="xs:positiveInteger"/></xs:simpleType>'),
    'good.xml': '<Order><Quantity>1</Quantity></Order>',
    'bad.xml': '<Order>\n<Quantity>1</Quantity>\n<Quantity>0</Quantity>\n</Order>',
  });
  const { status, stdout } = check([
    path('good.xml'),
    path('bad.xml'),
    '--schema',
    path('my schemas #1/order.xsd'),
    '--format',
    'jsonl',
  ]);
  expect({ status, found: places(stdout) }).toEqual({ status: 1, found: ['bad.xml:3 Quantity.1'] });
  expect(jsonLines(stdout).at(-1)).toEqual({ records: 2, errors: 1, warnings: 0 });
});

const lineSchema = JSON.stringify({
  $id: 'https://schemas.invalid/shop/line.json',
  type: 'object',
  required: ['sku'],
  additionalProperties: false,
  dependentRequired: { note: ['quantity'] },
  properties: {
    sku: { type: 'string' },
    note: { type: 'string' },
    quantity: { $ref: 'count.json' },
    size: { type: 'object', properties: { width: { type: 'number', maximum: 2 } } },
  },
});
const countSchema = '{"type":"integer","minimum":1,"maximum":9007199254740992}';

test('a JSON Schema checks documents, JSON Lines and tables', () => {
  const path = scratch({
    'line.json': lineSchema,
    'count.json': countSchema,
    'a.json': '{\n"sku": "A",\n"size": {\n"width": 3}}',
    'b.jsonl': '{"sku":"A"}\n{"sku":"B","quantity":9007199254740993}\n{oops}\n',
    'c.csv': 'SKU;Quantity;Size width;Note\nA;;1,5;\nB;0;;\n;1;2,5;\nD;many;;\nE;;;urgent\n',
  });
  const { status, stdout } = check([
    ...['a.json', 'b.jsonl', 'c.csv'].map(path),
    '--schema',
    path('line.json'),
    '--format',
    'jsonl',
  ]);
  expect(status).toBe(1);
  expect(places(stdout)).toEqual([
    'a.json:4 size.width',
    'b.jsonl:2 quantity',
    'b.jsonl:3 null',
    'c.csv:3 Quantity',
    'c.csv:4 SKU',
    'c.csv:4 Size width',
    'c.csv:5 Quantity',
    'c.csv:6 Quantity',
  ]);
});

test('a schema that is only on the web is not fetched', () => {
  const path = scratch({ 'line.json': lineSchema });
  const { status, stderr } = check(['--schema', path('line.json')], '{}');
  expect(status).toBe(2);
  expect(stderr).toContain('is not fetched. Save it beside the schema as count.json');
});

test("a document's problems come by line, and a forbidden column is an error as a forbidden key is", () => {
  const path = scratch({
    'line.json': lineSchema,
    'count.json': countSchema,
    'a.json': '{\n"size": {"width": 3},\n"extra": 1,\n"quantity": 0,\n"sku": 5}',
    'b.csv': 'sku,Qauntity,a.b\nA,1,2\n',
  });
  const { stdout } = check([path('a.json'), path('b.csv'), '--schema', path('line.json'), '--format', 'jsonl']);
  expect(places(stdout)).toEqual([
    'a.json:2 size.width',
    'a.json:3 extra',
    'a.json:4 quantity',
    'a.json:5 sku',
    'b.csv:1 null',
  ]);
  expect(jsonLines(stdout).at(-2)).toMatchObject({
    severity: 'error',
    message: 'The schema does not allow these columns: Qauntity (did you mean Quantity?), a.b',
  });
});

test('a column that the schema allows but does not name is a warning', () => {
  const path = scratch({
    'open.json':
      '{"properties":{"sku":{"type":"string"}},"patternProperties":{"^x-":true},"additionalProperties":false}',
    'a.csv': 'sku,x-note\nA,1\n',
  });
  const { stdout } = check([path('a.csv'), '--schema', path('open.json'), '--format', 'jsonl']);
  expect(jsonLines(stdout).at(-1)).toEqual({ records: 1, errors: 0, warnings: 1 });
});

test('an empty schema is called empty, whatever its language', () => {
  const path = scratch({ 'order.xsd': '' });
  expect(check(['--schema', path('order.xsd')], '<Order/>').stderr).toContain(
    'could not be loaded. The file is empty.',
  );
});
