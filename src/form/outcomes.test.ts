import { describe, expect, test, vi } from 'vitest';
import { all, conformsTo, count, createForm, defineKind, entity, error, library, rule, warning } from '../index.js';
import { Address, found, Line, messages, Order } from './fixtures/orders.js';

const stored = {
  total: 1,
  customer: { surname: 'Ng' },
  lines: [
    { sku: 'TEA', price: 1 },
    { sku: 'JAM', price: 2 },
  ],
};

function open(rules, data = stored) {
  const onError = vi.fn();
  const form = createForm(library(rules), Order, data, { onError });
  form.include(Order);
  return { form, onError };
}

/** A form whose rule gives `first`, and then `second` after an edit. */
function changing(first, second) {
  const { form } = open({ judge: rule([Order.total], (total) => (total === 1 ? first : second)) });
  form.field(Order.total).set(2);
  return form;
}

describe('a rule that gives the same message again', () => {
  test('may change its code', () => {
    expect(found(changing(error('No', { code: 'low' }), error('No', { code: 'high' })))).toEqual(['high@total']);
  });

  test('may change its severity', () => {
    const form = changing(error('No'), warning('No'));
    expect([form.problems[0].severity, form.valid]).toEqual(['warning', true]);
  });

  test.each([
    [['total', 'paymentType'], ['total']],
    [['total'], ['paymentType']],
    [
      ['total', 'paymentType'],
      ['total', 'lines'],
    ],
  ])('may move it from %j to %j', (before, after) => {
    expect(changing(error('No', { on: before }), error('No', { on: after })).problems[0].paths).toEqual(after);
  });
});

describe('where a problem is put', () => {
  test.each([
    ['a row is the cell of the column', [all(Line.price), Order.total], { row: 1 }, ['lines.1.price']],
    ['a count has no rows to point at', [all(Line.price), count(Order.lines)], { row: 1 }, ['lines.1.price']],
    [
      'a path starts at the record of the first input',
      [Order.billing.country],
      { on: 'postcode' },
      ['billing.postcode'],
    ],
    ['a field is looked up from the row', [all(Line.price)], { row: 1, on: Line.sku }, ['lines.1.sku']],
    ['a field that is named twice counts once', [Order.total], { on: ['total', Order.total] }, ['total']],
    ['the root is the form as a whole', [Order.total], { on: '' }, []],
  ])('%s', (_name, inputs, where, paths) => {
    const { form } = open([rule(inputs, () => error('No', where))]);
    expect(form.problems).toMatchObject([{ message: 'No', paths }]);
    expect(form.valid).toBe(false);
  });

  test('a field is looked up in the record that the rule runs on', () => {
    const { form } = open({ no: rule([Address.country], () => error('No', { on: Address.postcode })) });
    expect(found(form)).toEqual(['no@billing.postcode', 'no@shipping.postcode']);
  });

  test('a schema’s issue without a path is on the record that it judged', () => {
    const schema = { '~standard': { validate: () => ({ issues: [{ message: 'No' }] }) } };
    const { form } = open({ no: conformsTo(Order.customer, schema) });
    expect(found(form)).toEqual(['no@customer']);
  });

  test('a row that the list lacks is the rule’s failure', () => {
    const { form, onError } = open([rule([all(Line.price)], () => error('No', { row: 2 }))]);
    expect(found(form)).toEqual(['ruleFailed@lines']);
    expect(onError).toHaveBeenCalledOnce();
  });
});

test('a constraint that throws fails under its own id, and its cause goes to onError', () => {
  const cause = new Error('Broken');
  const throwingAt = (code, bad) => ({
    code,
    message: 'No',
    test(value) {
      if (value === bad) throw cause;
      return true;
    },
  });
  const constraints = [throwingAt('first', 1), throwingAt('second', 2)];
  const Dial = entity('Dial', {
    level: defineKind({ name: 'level', accepts: Number.isInteger, parse: Number, format: String, constraints }),
  });
  const onError = vi.fn();
  const form = createForm(library(), Dial, { level: 1 }, { onError });
  form.include(Dial);
  expect(onError.mock.calls).toEqual([[cause]]);
  form.field(Dial.level).set(2);
  expect(form.problems).toMatchObject([{ rule: 'Dial.level.second', code: 'ruleFailed' }]);
});

describe('the order of problems on one field', () => {
  test('is the order that the rule gave them in, whichever changed last', () => {
    expect(messages(changing(['A', 'B', 'C'], ['X', 'B', 'C']))).toEqual(['X', 'B', 'C']);
    expect(messages(changing(['A', 'B', 'C'], ['A', 'X', 'C']))).toEqual(['A', 'X', 'C']);
  });

  test('is unreadable text first, then the rules, then what was reported in the order that it came', () => {
    const { form } = open({ no: rule([Order.paymentType], () => error('No', { on: 'total' })) });
    form.field(Order.total).input('five');
    form.report(['one', 'two'].map((code) => ({ code, message: code, paths: ['total'] })));
    expect(found(form)).toEqual(['conversion@total', 'no@total', 'one@total', 'two@total']);
  });
});

test('a problem stays the same object when other rows move', () => {
  const { form } = open([], { ...stored, lines: [{}, ...stored.lines] });
  const { problems } = form;
  form.list(Order.lines).move(1, 2);
  expect(found(form)).toEqual(['required@lines.0.sku']);
  expect(form.problems).toBe(problems);
});

test('the form shows a problem as soon as one of its fields does', () => {
  const { form } = open({ both: rule([Order.total, Order.billing.postcode], () => 'No') });
  form.field(Order.total).blur();
  expect([messages({ problems: form.shown }), form.field(Order.billing.postcode).shown]).toEqual([['No'], []]);
});

test('of an error and a warning with one message, a field shows the error', () => {
  const { form } = open([rule([Order.total], () => [warning('No'), error('No'), warning('Hm'), warning('Hm')])]);
  const total = form.field(Order.total);
  total.blur();
  expect(total.shown).toMatchObject([
    { message: 'No', severity: 'error' },
    { message: 'Hm', severity: 'warning' },
  ]);
});

test.each([
  ['a warning', [warning('Hm')], true],
  ['an error', [error('No')], false],
  ['both', [warning('Hm'), error('No')], false],
])('only an error makes a field invalid: %s', (_name, outcome, valid) => {
  expect(open([rule([Order.total], () => outcome)]).form.field(Order.total).valid).toBe(valid);
});
