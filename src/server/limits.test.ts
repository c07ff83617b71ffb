import { expect, test } from 'vitest';
import { messages, Order } from '../form/fixtures/orders.js';
import { library } from '../index.js';
import { json, posted, raw, uploaded } from './fixtures/requests.js';
import { requestValidator } from './index.js';

const orders = requestValidator(library(), Order);
const within = (limits) => requestValidator(library(), Order, { limits });
const customer = { surname: 'Ng' };
const three = [
  ['a', '1'],
  ['b', '2'],
  ['c', '3'],
];

test.each([
  ['bodyBytes', 9, () => json({ a: 'æ' })],
  ['uploadBytes', 50, () => uploaded(three)],
  ['depth', 2, () => json({ a: [[]] })],
  ['depth', 2, () => posted('a.b.c=1')],
  ['listLength', 2, () => json({ a: [1, [], 3] })],
  ['listLength', 2, () => posted('lines.0.sku=a&lines.1.sku=a&lines.2.sku=a')],
  ['listLength', 2, () => posted('a=1&a=2&a=3')],
  ['values', 4, () => json([[1, 2], [3]])],
  ['values', 3, () => posted('a.b=1&c.d=1')],
  ['controls', 2, () => posted(three)],
  ['controls', 2, () => uploaded(three)],
])('a request past the limit %s is refused, naming it', async (name, limit, request) => {
  expect(await within({ [name]: limit }).validate(request())).toMatchObject({
    status: 413,
    problems: [{ code: 'tooLarge', params: { name, limit }, paths: [] }],
  });
  expect((await within({ [name]: name === 'uploadBytes' ? 1000 : limit + 1 }).validate(request())).status).toBe(422);
});

test('brackets and commas in text count for nothing', async () => {
  const request = json({ customer: { surname: '\\"[[[,,,{{{' } });
  expect((await within({ depth: 2, listLength: 1 }).validate(request)).valid).toBe(true);
});

test('an order of 20,000 lines is within the defaults, as JSON and as a form', async () => {
  const lines = Array.from({ length: 20_000 }, (_, index) => ({ sku: `A-${index}`, quantity: 1, price: 2.5 }));
  const controls = lines.flatMap((line, index) =>
    Object.entries(line).map(([key, value]) => [`lines.${index}.${key}`, value]),
  );
  expect((await orders.validate(json({ customer, lines }))).value.lines).toEqual(lines);
  expect((await orders.validate(posted([['customer.surname', 'Ng'], ...controls]))).value.lines).toEqual(lines);
});

test('a body without an end is read no further than the limit', async () => {
  let sent = 0;
  const endless = new ReadableStream({
    pull: (controller) => controller.enqueue(new Uint8Array(((sent += 100), 100))),
  });
  const received = await within({ bodyBytes: 1000 }).validate(
    raw(endless, 'application/json', { 'content-length': '5' }),
  );
  expect(messages(received)).toEqual(['The request is larger than 1000 bytes']);
  expect(sent).toBeLessThan(1500);
});

test.each([
  [400, /not JSON/, () => raw('{"a":', 'application/json')],
  [400, /not JSON/, () => raw(null, 'application/json')],
  [400, /UTF-8/, () => raw(new Uint8Array([0x22, 0xe6, 0x22]), 'application/json')],
  [400, /UTF-8/, () => raw('a=%E6', 'application/x-www-form-urlencoded')],
  [400, /boundary/, () => raw('x', 'multipart/form-data')],
  [400, /damaged/, () => raw('--b\r\nContent-Dispo', 'multipart/form-data; boundary=b')],
  [400, /to its end/, () => raw(new ReadableStream({ pull: (c) => c.error(new Error('Gone')) }), 'application/json')],
  [400, /longer than 2000/, () => posted([['a'.repeat(2001), '']])],
  [415, /Content-Type application\/json or/, () => raw('{}', 'text/plain')],
  [415, /Content-Encoding/, () => json({}, { 'content-encoding': 'gzip' })],
])('a body that cannot be read is a %i that says why: %s', async (status, cause, request) => {
  const response = (await orders.validate(request())).response();
  expect(response.status).toBe(status);
  expect((await response.json()).detail).toMatch(cause);
});

test('a route for scripts takes no form', async () => {
  const api = requestValidator(library(), Order, { accept: ['json'] });
  expect((await api.validate(posted('customer.surname=Ng'))).status).toBe(415);
});

test("a programmer's mistake throws", async () => {
  expect(() => within({ bytes: 1 })).toThrow('There is no limit "bytes"');
  expect(() => within({ depth: NaN })).toThrow('must be a number');
  const request = json({});
  await request.text();
  await expect(orders.validate(request)).rejects.toThrow('has been read already');
});

test('a body that is too large is refused while a clone of its request is still unread', async () => {
  const headers = { 'content-type': 'application/json' };
  const request = new Request('http://localhost/', { method: 'POST', headers, body: JSON.stringify({ customer }) });
  expect(await within({ bodyBytes: 5 }).validate(request.clone())).toMatchObject({ status: 413 });
});
