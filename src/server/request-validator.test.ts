import { describe, expect, test } from 'vitest';
import { cardMinimum, Customer, found, messages, Order } from '../form/fixtures/orders.js';
import { asyncRule, context, createForm, dictionary, entity, filled, library, rule, text, warning } from '../index.js';
import { danish, german } from '../locale/languages/index.js';
import { json, posted, raw } from './fixtures/requests.js';
import { preferredLocale, problemResponse, rejectionFrom, requestValidator } from './index.js';

const rules = library({ cardMinimum });
const orders = requestValidator(rules, Order, { languages: [danish, german] });
const customer = { surname: 'Ng' };

describe('a JSON request', () => {
  test('that breaks a rule is answered with problem details', async () => {
    const response = (await orders.validate(json({ customer, paymentType: 'creditCard', total: 5 }))).response();
    expect(response.status).toBe(422);
    expect(response.headers.get('content-type')).toBe('application/problem+json');
    expect(await response.json()).toMatchObject({
      type: 'about:blank',
      title: 'Unprocessable Content',
      status: 422,
      detail: 'Card orders must be over 10',
      problems: [{ rule: 'cardMinimum', paths: ['paymentType', 'total'] }],
    });
  });

  test('cannot slip in a field that the server did not name', async () => {
    const names = requestValidator(rules, Order, { fields: [Customer.surname] });
    const received = await names.validate(json({ customer: { surname: 'Ng', creditLimit: 1e6 }, fields: ['total'] }));
    expect(received.value).toEqual({ customer });
  });

  test('is not converted: text where a number belongs is the wrong type', async () => {
    expect(found(await orders.validate(json({ customer, total: '12' })))).toEqual(['type@total']);
  });

  test.each(['null', '[]', '12'])('of %s is refused as a whole', async (body) => {
    expect(found(await orders.validate(raw(body, 'application/json')))).toEqual(['type@']);
  });

  test('may start with a byte-order mark, and have a media type that ends in +json', async () => {
    const request = raw(`\ufeff${JSON.stringify({ customer })}`, 'Application/Merge-Patch+JSON; charset=utf-8');
    expect((await orders.validate(request)).valid).toBe(true);
  });

  test('as a patch is merged, and not blocked by an old fault', async () => {
    const stored = { customer: { surname: null }, paymentType: 'cash', total: 5 };
    expect((await orders.validatePatch(stored, json({ total: 6 }))).value).toMatchObject({
      paymentType: 'cash',
      total: 6,
    });
    expect(found(await orders.validatePatch(stored, json({ paymentType: 'creditCard' })))).toEqual([
      'cardMinimum@paymentType+total',
    ]);
  });
});

test.each([
  ['JSON', () => raw('{"__proto__":{"polluted":1},"tags":{"__proto__":"a","constructor":"b"}}', 'application/json')],
  ['a form', () => posted('__proto__.polluted=1&constructor.prototype.polluted=1&tags.__proto__=a&tags.constructor=b')],
])('__proto__ is an ordinary key in %s', async (_format, request) => {
  const { value } = await requestValidator(library(), entity('Note', { tags: dictionary(text()) })).validate(request());
  expect(JSON.stringify(value)).toBe('{"tags":{"__proto__":"a","constructor":"b"}}');
  expect({}.polluted).toBeUndefined();
});

test('slow rules run with the context of the call, and end when the request is aborted', async () => {
  const Blocked = context('blocked');
  const notBlocked = asyncRule([filled(Customer.surname), Blocked], async (name, isBlocked) =>
    (await isBlocked(name)) ? 'Blocked' : undefined,
  );
  const customers = requestValidator(library({ notBlocked }), Customer);
  expect(messages(await customers.validate(json(customer), { context: [[Blocked, () => true]] }))).toEqual(['Blocked']);

  const controller = new AbortController();
  const hangUp = () => new Promise(() => controller.abort());
  const request = new Request(json(customer), { signal: controller.signal });
  await expect(customers.validate(request, { context: [[Blocked, hangUp]] })).rejects.toThrow(/abort/);
});

test('a list of problems that is cut short says so, and keeps its errors', async () => {
  const odd = rule([Order.total], () => warning('Odd'));
  const few = requestValidator(library({ odd }), Order, { limits: { problems: 2 } });
  const details = async (lines) => (await few.validate(json({ customer, lines }))).response().json();
  expect(await details([{}])).not.toHaveProperty('truncated');
  expect(found(await details([{}, {}]))).toEqual(['required@lines.0.sku', 'required@lines.1.sku']);
  expect(await details([{}, {}, {}])).toMatchObject({ truncated: true, problems: { length: 2 } });
});

describe('the language', () => {
  test('of the messages follows Accept-Language, unless the call names one', async () => {
    const request = () => json({}, { 'accept-language': 'sv, de-CH;q=0.8, en;q=0.5' });
    const response = (await orders.validate(request())).response();
    expect(response.headers.get('content-language')).toBe('de-CH');
    expect((await response.json()).detail).toBe(german.messages.required.replace('{label}', 'Surname'));
    expect(messages(await orders.validate(request(), { locale: 'en' }))).toEqual(['Surname is required']);
  });

  test.each([
    [null, 'en'],
    ['*', 'en'],
    ['sv', 'en'],
    ['da;q=0.2, de;q=0.9', 'de'],
    ['DE-at', 'de-AT'],
    ['en-GB,en;q=0.9', 'en-GB'],
    ['pt-PT', 'pt-BR'],
    ['en;q=0, *', 'da'],
    ['de-u-nu-arab', 'de'],
    ['<b>, ;;, de;q=much, da', 'da'],
  ])('picked by %s is %s', (header, locale) => {
    expect(preferredLocale(header, ['en', 'da', 'de', 'pt-BR'])).toBe(locale);
  });
});

describe('in the browser', () => {
  test('a refusal lands on the fields, those off screen too', async () => {
    const form = createForm(rules, Order, { paymentType: 'creditCard', total: 5 });
    form.include(Order.paymentType);
    const outcome = await form.submit(async (value) => rejectionFrom((await orders.validate(json(value))).response()));
    expect(outcome.ok).toBe(false);
    expect(messages(form.field(Order.paymentType))).toEqual(['Card orders must be over 10']);
    expect(messages(form)).toContain('Surname is required');

    form.include(Order.total);
    expect(
      form.shown.map(({ message }) => message),
      'once, though the rule is now awake too',
    ).toEqual(['Card orders must be over 10', 'Surname is required']);
  });

  test("the handler's own refusal is read the same way", async () => {
    const received = await orders.validate(json({ customer }));
    const response = received.refuse([{ message: 'Known', paths: ['total'], params: { id: 1n } }], 409).response();
    expect(response.status).toBe(409);
    const form = createForm(rules, Order);
    form.include(Order.total);
    await form.submit(() => rejectionFrom(response));
    expect(found(form)).toEqual(['reported@total']);
  });

  test('a success is left unread, and any other failure throws', async () => {
    const saved = Response.json({ id: 1 });
    expect(await rejectionFrom(saved)).toBeUndefined();
    expect(await saved.json()).toEqual({ id: 1 });
    await expect(rejectionFrom(new Response('<h1>Down</h1>', { status: 502 }))).rejects.toThrow('answered 502.');
    await expect(rejectionFrom(problemResponse([]))).rejects.toThrow('answered 422');
    await expect(rejectionFrom(Response.json({ detail: 'Busy', problems: [1] }, { status: 503 }))).rejects.toThrow(
      '503: Busy',
    );
  });
});
