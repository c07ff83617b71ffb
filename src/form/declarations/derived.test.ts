import { describe, expect, test, vi } from 'vitest';
import {
  all,
  asyncRule,
  computed,
  context,
  createForm,
  entity,
  explain,
  filled,
  flag,
  integer,
  library,
  list,
  onlyWhen,
  optional,
  previous,
} from '../../index.js';
import { found } from '../fixtures/orders.js';

const Line = entity('Line', { price: integer(), share: integer(), carried: integer() });
const Gift = entity('Gift', { boxes: integer(), fee: integer() });
const Order = entity('Order', {
  total: integer(),
  tax: integer(),
  spiral: flag(),
  gift: optional(Gift),
  lines: list(Line),
});
const Rate = context('rate');

function open(rules, data = { total: 10, tax: 2 }) {
  const onError = vi.fn();
  const form = createForm(library(rules), Order, data, { onError });
  form.include(Order);
  return { form, onError, tax: form.field(Order.tax) };
}

const broken = () => {
  throw new Error('Broken');
};

describe('until its context is provided', () => {
  test('onlyWhen hides nothing', () => {
    const { form, tax } = open([onlyWhen(Order.tax, [Order.total, Rate], (_total, rate) => rate > 0)]);
    expect(tax.relevant).toBe(true);
    form.provide(Rate, 0);
    expect(tax.relevant).toBe(false);
  });

  test('a computed field keeps the value that was loaded', () => {
    const { form, tax } = open([computed(Order.tax, [Order.total, Rate], (total, rate) => total * rate)]);
    expect(tax.value).toBe(2);
    form.provide(Rate, 3);
    expect(tax.value).toBe(30);
  });
});

describe.each([
  ['onlyWhen', onlyWhen],
  ['computed', computed],
])('%s with a function that throws', (_name, declaration) => {
  test('gives one error, which stays the same object while it goes on throwing', () => {
    const { form } = open([declaration(Order.tax, [Order.total], broken)]);
    const [problem] = form.problems;
    form.field(Order.total).set(11);
    expect(form.problems).toMatchObject([{ code: 'ruleFailed' }]);
    expect(form.problems[0]).toBe(problem);
  });

  test('takes its error with it when it is released', () => {
    const { form } = open([]);
    const release = form.use(library([declaration(Order.tax, [Order.total], broken)]));
    expect(form.valid).toBe(false);
    release();
    expect(form.problems).toEqual([]);
  });
});

test('onlyWhen is active with nothing on screen', () => {
  const form = createForm(library({ taxed: onlyWhen(Order.tax, [Order.total], (total) => total > 0) }), Order);
  expect(explain(form)).toEqual([{ rule: 'taxed', active: true, missing: [] }]);
});

test('adding an onlyWhen that hides nothing leaves a reported problem on its field', () => {
  const { form } = open([]);
  form.report([{ message: 'No', paths: ['tax'] }]);
  form.use(library([onlyWhen(Order.tax, [Order.total], () => true)]));
  expect(found(form)).toEqual(['reported@tax']);
});

describe('a computed field', () => {
  test('is empty when its function throws', () => {
    const { form, tax } = open([computed(Order.tax, [Order.total], broken)]);
    expect([tax.value, found(form)]).toEqual([null, ['ruleFailed@tax']]);
  });

  test('that arrives with the value that was there is no edit', () => {
    const check = vi.fn();
    const { form } = open([asyncRule([Order.tax], check)]);
    const { value } = form;
    form.use(library([computed(Order.tax, [Order.total], (total) => total / 5)]));
    expect(form.value).toBe(value);
    expect(check).not.toHaveBeenCalled();
  });

  test('does not fill a blank optional record', () => {
    const fee = vi.fn((boxes) => 5 + boxes);
    const { form } = open([computed(Gift.fee, [Gift.boxes], fee)]);
    expect([form.value.gift, fee.mock.calls]).toEqual([null, []]);
    form.field(Gift.boxes).set(2);
    expect(form.value.gift).toEqual({ boxes: 2, fee: 7 });
  });

  test('loses its error when its optional record becomes blank', () => {
    const { form } = open([computed(Gift.fee, [Gift.boxes], broken)], { gift: { boxes: 2 } });
    expect(form.valid).toBe(false);
    form.field(Gift.boxes).set(null);
    expect(form.problems).toEqual([]);
  });

  test('in a long list is not taken for a cycle', () => {
    const lines = Array.from({ length: 110 }, () => ({ price: 1 }));
    const { form } = open([computed(Line.share, [filled(Line.price)], (price) => price * 2)], { lines });
    expect([form.valid, form.value.lines.at(-1).share]).toEqual([true, 2]);
  });
});

describe('computed fields that feed each other through the row before', () => {
  /** The total grows by one each time round, until it reaches `end`. */
  const climbingTo = (end) => ({
    total: computed(Order.total, [all(Line.carried)], (carried) => carried.at(-1) ?? 0),
    share: computed(Line.share, [Order.total, Order.spiral], (total, spiral) =>
      spiral ? Math.min(total + 1, end) : 0,
    ),
    carried: computed(Line.carried, [previous(Line.share)], (share) => share),
  });

  test('may take many rounds to come to rest', () => {
    const { form } = open(climbingTo(60), { spiral: true, lines: [{}, {}] });
    expect([form.value.total, form.valid]).toEqual([60, true]);
  });

  test('fail by name if they do not come to rest, and recover when they do', () => {
    const { form, onError } = open(climbingTo(1000), { lines: [{}, {}] });
    form.field(Order.spiral).set(true);
    expect(form.problems[0].code).toBe('ruleFailed');
    expect(onError.mock.calls[0][0].message).toMatch(/in a cycle: (total|share|carried) \(/);
    form.field(Order.spiral).set(false);
    expect([form.value.total, form.problems]).toEqual([0, []]);
  });
});
