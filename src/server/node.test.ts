import { once } from 'node:events';
import { createServer } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import express from 'express';
import { Hono } from 'hono';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { cardMinimum, found, messages, Order } from '../form/fixtures/orders.js';
import { createForm, library } from '../index.js';
import { german } from '../locale/languages/index.js';
import { formData } from './fixtures/requests.js';
import { rejectionFrom, requestValidator, sendResponse, toRequest } from './index.js';

const rules = library({ cardMinimum });
const orders = requestValidator(rules, Order, {
  languages: [german],
  limits: { bodyBytes: 50_000, uploadBytes: 50_000 },
});

async function handle(request) {
  const received = await orders.validate(request);
  if (!received.valid) return received.response();
  const headers = [
    ['set-cookie', 'a=1'],
    ['set-cookie', 'b=2'],
  ];
  return Response.json(received.value, { status: 201, headers });
}
const listener = async (req, res) => sendResponse(res, await handle(toRequest(req)));
const hono = new Hono().post('/', (c) => handle(c.req.raw));

describe.each([
  ['Hono', getRequestListener(hono.fetch, { overrideGlobalObjects: false })],
  ['plain Node', listener],
  ['Express', express().post('/', listener)],
  [
    'Express with body parsers',
    express()
      .use(express.json(), express.urlencoded({ extended: true }))
      .post('/', listener),
  ],
])('under %s', (_name, app) => {
  const server = createServer(app);
  const post = (body, headers = {}) =>
    fetch(`http://127.0.0.1:${server.address().port}/`, { method: 'POST', body, headers, duplex: 'half' });
  const postJson = (data) => post(JSON.stringify(data), { 'content-type': 'application/json' });
  beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  afterAll(() => {
    server.close();
    server.closeAllConnections();
  });

  test('a rule that slept on the screen rejects the order, and the mended order is saved', async () => {
    const form = createForm(rules, Order, { customer: { surname: 'Ø' }, paymentType: 'creditCard', total: 5 });
    form.include(Order.paymentType);
    const save = async (value) => {
      const response = await postJson(value);
      return (await rejectionFrom(response)) ?? response;
    };
    await form.submit(save);
    expect(messages(form.field(Order.paymentType))).toEqual(['Card orders must be over 10']);

    form.field(Order.paymentType).set('cash');
    const { result } = await form.submit(save);
    expect([result.status, result.headers.getSetCookie()]).toEqual([201, ['a=1', 'b=2']]);
    expect(await result.json()).toEqual(form.value);
  });

  test.each([
    ['URL-encoded', (controls) => new URLSearchParams(controls)],
    ['multipart', formData],
  ])('a %s form is read in its language', async (_format, encode) => {
    const controls = [
      ['customer.surname', 'Müller'],
      ['total', '1.234,5'],
      ['lines.4.sku', 'A'],
    ];
    const saved = await (await post(encode(controls), { 'accept-language': 'de' })).json();
    expect(saved).toMatchObject({ customer: { surname: 'Müller' }, total: 1234.5, lines: [{ sku: 'A' }] });
    expect(found(await (await post(encode(controls))).json())).toEqual(['conversion@total']);
  });

  test('too large a body gets its answer, whether or not it gave its length', async () => {
    const type = { 'content-type': 'multipart/form-data; boundary=b' };
    const large = new Blob([new Uint8Array(300_000)]);
    expect(found(await (await postJson({ a: 'x'.repeat(60_000) })).json())).toEqual(['tooLarge@']);
    expect(found(await (await post(large, type)).json())).toEqual(['tooLarge@']);
    expect(found(await (await post(large.stream(), type)).json())).toEqual(['tooLarge@']);
  });

  test('data that nests without reason is refused', async () => {
    const response = await post('['.repeat(20_000) + ']'.repeat(20_000), { 'content-type': 'application/json' });
    expect([400, 413]).toContain(response.status);
  });
});

test('a body that middleware has taken is a clear error', () => {
  const taken = { method: 'POST', headers: { 'content-type': 'multipart/form-data' }, readableEnded: true, body: {} };
  expect(() => toRequest(taken)).toThrow('Take the middleware');
});
