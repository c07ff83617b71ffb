import { describe, expect, test, vi } from 'vitest';
import {
  allowed,
  atLeastOne,
  computed,
  context,
  count,
  createForm,
  date,
  entity,
  equal,
  error,
  explain,
  filled,
  flag,
  initial,
  integer,
  known,
  library,
  notAfter,
  onlyWhen,
  previous,
  rule,
  text,
  unique,
  warning,
} from '../index.js';
import { cardMinimum, found, Line, messages, Order } from '../form/fixtures/orders.js';

const idsIn = (rules) => explain(createForm(rules, entity('Empty', {}))).map(({ rule: id }) => id);
const anyRule = (options) => rule([Order.total], () => undefined, options);

describe('a rule is its function', () => {
  test('a test calls it with plain values', () => {
    expect(cardMinimum('creditCard', 5)).toBe('Card orders must be over 10');
    expect(cardMinimum('cash', 5)).toBeUndefined();
  });

  test('it passes without running while a filled input is empty', () => {
    const check = vi.fn(() => 'no');
    const onSku = rule([filled(Line.sku)], check);
    expect([onSku(null), onSku(' '), check.mock.calls.length, onSku('a')]).toEqual([undefined, undefined, 0, 'no']);
  });

  test('so is a declaration', () => {
    expect(onlyWhen(Order.shipping, [filled(Order.total)], (total) => total > 5)(null)).toBe(false);
    expect(computed(Line.price, [filled(Line.quantity)], (quantity) => quantity * 2)(3)).toBe(6);
    expect(allowed(Order.paymentType, [Order.total], (total) => (total ? ['cash'] : []))(1)).toEqual(['cash']);
  });

  test('one function can serve two rules', () => {
    const positive = (value) => (value > 0 ? undefined : 'Must be positive');
    const form = createForm(library({ a: rule([Order.total], positive), b: rule([Line.price], positive) }), Order, {
      lines: [{}],
    });
    form.include(Order.total, Line.price);
    expect(found(form)).toEqual(['a@total', 'b@lines.0.price']);
  });

  test('it may return several problems, and a warning leaves the form valid', () => {
    const several = rule([Order.total], (total) => [
      warning('Low: {total}', { code: 'low', params: { total } }),
      undefined,
      total ? undefined : error('None'),
    ]);
    const form = createForm(library({ several }), Order, { total: 1 });
    form.include(Order.total);
    expect(form.problems).toEqual([
      { rule: 'several', code: 'low', params: { total: 1 }, message: 'Low: 1', severity: 'warning', paths: ['total'] },
    ]);
    expect(form.valid).toBe(true);
    form.field(Order.total).set(0);
    expect([messages(form), form.valid]).toEqual([['Low: 0', 'None'], false]);
  });

  test.each([
    [false, 'not this boolean'],
    [Promise.resolve('late'), 'asyncRule'],
  ])('returning %o is never taken for a verdict', (outcome, hint) => {
    const onError = vi.fn();
    const form = createForm(library({ odd: rule([Order.total], () => outcome) }), Order, {}, { onError });
    form.include(Order.total);
    expect(found(form)).toEqual(['ruleFailed@total']);
    expect(onError.mock.calls[0][0].message).toContain(hint);
  });

  test('mistakes are caught where the rule is declared', () => {
    const inputs = [known(Order.total), initial(Order.total), previous(Line.price), context('today')];
    expect(() => rule(inputs, () => undefined)).toThrow(
      'Nothing could ever activate the rule on [Order.total, Order.total, Line.price, today]',
    );
    expect(() => rule(inputs, () => undefined, { on: Order.total })).not.toThrow();
    expect(() => rule([Order.totl], () => undefined)).toThrow('Expected a field, like Order.total, but got undefined');
    expect(() => rule(Order.total, () => undefined)).toThrow('as an array');
    expect(() => rule([Order.total])).toThrow('takes a function');
    expect(() => count(Order.total)).toThrow('count() takes a list');
    expect(() => unique([])).toThrow('at least one field');
    expect(() => computed(Order.lines, [], () => [])).toThrow('computed() fills one field');
  });
});

describe('library', () => {
  test('it collects rules and arrays of rules, names them by export, and ignores the rest', () => {
    const module = {
      first: anyRule(),
      group: [anyRule(), anyRule({ id: 'own' })],
      Order,
      limit: 10,
      helper: () => 1,
      nothing: null,
      settings: { inner: anyRule() },
    };
    expect(idsIn(library(module))).toEqual(['first', 'group.0', 'own']);
  });

  test('it takes other libraries and the record that a glob gives', () => {
    const glob = { './rules/a.rules.ts': { a: anyRule() }, './rules/b.rules.ts': { b: anyRule() } };
    expect(idsIn(library(library({ c: anyRule() }), glob, { nested: library({ d: anyRule() }) }))).toEqual([
      'c',
      'a',
      'b',
      'd',
    ]);
  });

  test('one rule met twice counts once, under its own name', () => {
    expect(idsIn(library({ all: [cardMinimum], cardMinimum }, library({ again: cardMinimum })))).toEqual([
      'cardMinimum',
    ]);
  });

  test('rules that were never exported get ids of their own', () => {
    expect(new Set(idsIn(library(library([anyRule()]), anyRule()))).size).toBe(2);
  });

  test('two rules with one id are an error', () => {
    expect(() => library({ same: anyRule() }, { other: anyRule({ id: 'same' }) })).toThrow(
      'Two rules have the id "same"',
    );
  });

  test('a glob that is not eager, or a module in place of a library, is an error', () => {
    expect(() => library({ './a.ts': () => Promise.resolve({}) })).toThrow('eager: true');
    expect(() => createForm({ cardMinimum }, Order)).toThrow('library(module)');
  });
});

describe('ready-made rules', () => {
  const Stay = entity('Stay', {
    password: text(),
    again: text(),
    from: date(),
    to: date(),
    least: integer(),
    most: integer(),
    phone: text(),
    byPost: flag(),
  });
  const rules = library({
    repeated: equal(Stay.password, Stay.again),
    dates: notAfter(Stay.from, Stay.to),
    guests: notAfter(Stay.least, Stay.most),
    contact: atLeastOne([Stay.phone, Stay.byPost]),
  });
  const formWith = (data) => {
    const form = createForm(rules, Stay, data);
    form.include(Stay);
    return form;
  };

  test('they name the other field, and land on the one to change', () => {
    const form = formWith({
      password: 'a',
      from: '2030-01-02',
      to: '2030-01-01',
      least: 10,
      most: 9,
      phone: ' ',
      byPost: false,
    });
    expect(found(form)).toEqual(['equal@again', 'notAfter@to', 'notAfter@most', 'atLeastOne@phone+byPost']);
    expect(messages(form)).toEqual([
      'Again must be the same as Password',
      'To must not be before From',
      'Most must not be less than Least',
      'Fill in Phone or By post',
    ]);
  });

  test('equal values are in order, and an empty end is open', () => {
    expect(
      formWith({ password: 'a', again: 'a', from: '2030-01-01', to: '2030-01-01', least: 3, byPost: true }).problems,
    ).toEqual([]);
  });
});
