import { describe, expect, test, vi } from 'vitest';
import {
  asyncRule,
  choice,
  computed,
  context,
  decimal,
  entity,
  filled,
  initial,
  known,
  library,
  list,
  onlyWhen,
  optional,
  rule,
  text,
  unique,
  validator,
  warning,
} from '../index.js';
import { danish } from '../locale/languages/index.js';
import { Address, cardMinimum, Customer, found, Line, messages, Order } from '../form/fixtures/orders.js';

const good = { paymentType: 'cash', total: 5, customer: { surname: 'A' }, lines: [{ sku: 'a', quantity: 1 }] };

describe.each([true, false])('with generate: %s', (generate) => {
  const orders = (rules = {}, options = {}) =>
    validator(library({ cardMinimum, ...rules }), Order, { generate, ...options });

  test('it lists every problem in model order', () => {
    const result = orders({ once: unique(Line.sku) }).validate({
      paymentType: 'creditCard',
      total: 0.001,
      lines: [{ sku: 'a', quantity: 0 }, { sku: 'a' }],
    });
    expect(result.valid).toBe(false);
    expect(found(result)).toEqual([
      'cardMinimum@paymentType+total',
      'scale@total',
      'required@customer.surname',
      'unique@lines.0.sku',
      'min@lines.0.quantity',
      'unique@lines.1.sku',
    ]);
  });

  test('a wrong type is a problem, and no rule runs on it', () => {
    expect(
      found(orders().validate({ paymentType: 'creditCard', total: '5', customer: [], lines: [7, { sku: {} }] })),
    ).toEqual(['type@total', 'type@customer', 'type@lines.0', 'type@lines.1.sku']);
    for (const data of [null, undefined, 'text', [], 0]) expect(found(orders().validate(data))).toEqual(['type@']);
  });

  test('value has only what was validated and is relevant', () => {
    const rules = { shipped: onlyWhen(Order.shipping, [Order.paymentType], (type) => type !== 'cash') };
    const data = { ...good, admin: true, shipping: { postcode: 'x' } };
    const { value } = orders(rules, { fields: [Order.paymentType, Order.shipping, Line.sku] }).validate(data);
    expect(value).toEqual({ paymentType: 'cash', lines: [{ sku: 'a' }] });
    expect(JSON.parse(JSON.stringify(orders().validate(data))).value).toMatchObject({
      customer: { surname: 'A', creditLimit: null },
    });
    expect(orders().validate(JSON.parse('{"__proto__":{"admin":true}}')).value.admin).toBeUndefined();
  });

  test('an input outside fields is read from stored, never from data', () => {
    const capped = rule([filled(Order.total), known(Customer.creditLimit)], (total, limit) =>
      total > limit ? 'Over the limit' : undefined,
    );
    const totals = orders({ capped }, { fields: ['total'] });
    const data = { total: 50, customer: { creditLimit: 1000 } };
    expect(messages(totals.validate(data, { stored: { customer: { creditLimit: 10 } } }))).toEqual(['Over the limit']);
    expect(() => totals.validate(data)).toThrow(/customer.*outside `fields`.*\{ stored \}/);
  });

  test('it never skips a rule silently', () => {
    const Today = context('today');
    const dated = orders({ dated: rule([Order.total, Today], (_, today) => today) }, { context: [] });
    expect(() => dated.validate(good)).toThrow('The rule dated needs the context "today"');
    expect(messages(dated.validate(good, { context: [[Today, 'Monday']] }))).toEqual(['Monday']);
    const grows = orders({
      grows: rule([Order.total, initial(Order.total)], (now, then) => (now < then ? 'Smaller' : undefined)),
    });
    expect(() => grows.validate(good)).toThrow('the initial value of total');
    expect([
      grows.validate(good, { stored: null }).valid,
      grows.validate(good, { stored: { total: 6 } }).valid,
    ]).toEqual([true, false]);
    expect(() => orders({ slow: asyncRule([Order.total], async () => undefined) }).validate(good)).toThrow(
      'Use validateAsync',
    );
    expect(() => orders({}, { fields: [] })).toThrow('nothing would be checked');
    expect(() => orders({}, { fields: ['lines.0.sku'] })).toThrow('does not exist');
  });

  test('a rule that throws is ruleFailed', () => {
    const onError = vi.fn();
    const boom = () => {
      throw new Error('boom');
    };
    const result = orders(
      { near: rule([Order.total], boom), far: rule([Order.total, Line.sku], boom) },
      { onError },
    ).validate(good);
    expect([found(result), onError.mock.calls.length]).toEqual([
      ['ruleFailed@total', 'ruleFailed@total+lines.0.sku'],
      2,
    ]);
  });

  test('a computed field is computed again', () => {
    const result = orders({
      price: computed(Line.price, [filled(Line.quantity)], (quantity) => quantity * 3),
    }).validate({ ...good, lines: [{ sku: 'a', quantity: 2, price: 'free' }] });
    expect([result.valid, result.value.lines[0].price]).toEqual([true, 6]);
  });

  test('partial leaves out problems on empty fields', () => {
    expect(found(orders({}, { partial: true }).validate({ total: 0.001, lines: [{ quantity: 'x' }] }))).toEqual([
      'scale@total',
      'type@lines.0.quantity',
    ]);
  });

  test('no name, label or value becomes code', () => {
    const evil = ['"];globalThis.hacked=1;//', '`${globalThis.hacked=1}`', '*/\n\\', '__proto__', 'constructor'];
    const Evil = entity(
      evil[0],
      Object.fromEntries(evil.map((name) => [name, choice(evil, { label: name, required: true })])),
    );
    const checker = validator(library(), Evil, { generate });
    expect(messages(checker.validate({}))).toEqual(evil.map((name) => `${name} is required`));
    expect(checker.validate(Object.fromEntries(evil.map((name) => [name, name]))).valid).toBe(true);
    expect(globalThis.hacked).toBeUndefined();
  });
});

test('the locale and the number of problems can be chosen for each call', () => {
  const orders = validator(library({ odd: rule([Order.paymentType], () => warning('Odd')) }), Order, {
    languages: [danish],
  });
  const data = { lines: [{}, {}, {}] };
  expect(messages(orders.validate(data, { locale: 'da-DK' }))[1]).not.toBe(messages(orders.validate(data))[1]);
  expect(found(orders.validate(data, { maxProblems: 2 }))).toEqual([
    'required@customer.surname',
    'required@lines.0.sku',
  ]);
  expect(orders.validate(good)).toMatchObject({ valid: true, problems: [{ severity: 'warning' }] });
});

test('a tree that goes too deep is a problem, and one that contains itself an error', () => {
  const Part = entity('Part', { cost: decimal({ min: 0 }), parts: list(() => Part), spare: optional(() => Part) });
  const parts = validator(library(), Part);
  const nest = (depth) => (depth === 0 ? { cost: -1 } : { spare: nest(depth - 1) });
  expect(parts.validate(nest(299)).problems).toMatchObject([{ code: 'min' }]);
  expect(messages(parts.validate(nest(5000)))).toEqual(['The data nests more than 300 records deep.']);
  const loop = { parts: [] };
  loop.parts.push(loop);
  expect(() => parts.validate(loop)).toThrow('contains itself');
});

describe('asynchronous rules', () => {
  const Many = entity('Many', { lines: list(Line) });

  test('run only on inputs without errors, a bounded number at a time', async () => {
    let [running, most] = [0, 0];
    const taken = asyncRule([filled(Line.quantity)], async (quantity) => {
      most = Math.max(most, ++running);
      await Promise.resolve();
      running--;
      return quantity < 2 ? 'Taken' : undefined;
    });
    const lines = Array.from({ length: 100 }, (_, quantity) => ({ sku: 'a', quantity }));
    expect(found(await validator(library({ taken }), Many).validateAsync({ lines }))).toEqual([
      'min@lines.0.quantity',
      'taken@lines.1.quantity',
    ]);
    expect(most).toBe(16);
  });

  test('fail closed when they reject or time out, and stop when the caller aborts', async () => {
    const signals = [];
    const rules = library({
      rejects: asyncRule([Line.sku], () => Promise.reject(new Error('down'))),
      hangs: asyncRule([Line.price], (_, { signal }) => new Promise(() => signals.push(signal)), { timeout: 5 }),
    });
    const many = validator(rules, Many, { onError: () => undefined });
    expect(found(await many.validateAsync({ lines: [{ sku: 'a' }] }))).toEqual([
      'ruleFailed@lines.0.sku',
      'ruleFailed@lines.0.price',
    ]);
    const controller = new AbortController();
    const result = many.validateAsync({ lines: [{ sku: 'a' }] }, { signal: controller.signal });
    controller.abort(new Error('gone'));
    await expect(result).rejects.toThrow('gone');
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
  });
});

describe('validatePatch', () => {
  const stored = {
    paymentType: 'cash',
    total: 5,
    customer: { surname: null, creditLimit: 1 },
    lines: [{ sku: 'a' }, { sku: null }],
  };
  const orders = validator(library({ cardMinimum }), Order);

  test('old faults elsewhere do not block it, and value is the merged record', async () => {
    const result = await orders.validatePatch(stored, { total: null, customer: { creditLimit: 2 } });
    expect(result).toMatchObject({
      valid: true,
      problems: [],
      value: { paymentType: 'cash', total: null, customer: { surname: null, creditLimit: 2 } },
    });
  });

  test('a rule that reads a changed field does', async () => {
    expect(found(await orders.validatePatch(stored, { paymentType: 'creditCard', billing: 1 }))).toEqual([
      'cardMinimum@paymentType+total',
      'type@billing',
    ]);
    expect(found(await orders.validatePatch(stored, 'text'))).toEqual(['type@']);
  });

  test("a row's old fault moves with it, and a new row's is new", async () => {
    expect(
      found(await orders.validatePatch(stored, { lines: [{ sku: null }, { quantity: 1 }, { sku: 'a' }] })),
    ).toEqual(['required@lines.1.sku']);
  });

  test('so does a rule that was not active before', async () => {
    const Site = entity('Site', { name: text({ required: true }), note: text() });
    const Job = entity('Job', { kind: text(), code: text({ required: true }), site: optional(Site), address: Address });
    const jobs = validator(library({ coded: onlyWhen(Job.code, [Job.kind], (kind) => kind === 'coded') }), Job);
    expect(found(await jobs.validatePatch({}, { kind: 'coded', site: { note: 'x' } }))).toEqual([
      'required@code',
      'required@site.name',
    ]);
  });
});

test('past maxProblems errors the remaining rows are not checked', () => {
  const check = vi.fn();
  const orders = validator(library({ spy: rule([Line.price], check) }), Order);
  const result = orders.validate({ ...good, lines: Array.from({ length: 1000 }, () => ({})) }, { maxProblems: 3 });
  expect([result.valid, result.problems.length, check.mock.calls.length]).toEqual([false, 3, 3]);
});
