import { describe, expect, test } from 'vitest';
import {
  asyncRule,
  context,
  dictionary,
  entity,
  error,
  initial,
  integer,
  known,
  library,
  list,
  optional,
  rule,
  text,
  validator,
  warning,
} from '../index.js';
import { found, Line, messages, Order } from '../form/fixtures/orders.js';
import { danish } from '../locale/languages/index.js';

const Cart = entity('Cart', { name: text(), size: integer(), lines: list(Line, { minItems: 2 }) });
const two = [{ sku: 'a' }, { sku: 'b' }];

describe('a draft', () => {
  const draft = (data, rules = {}) =>
    found(validator(library(rules), Cart, { partial: true, onError: () => undefined }).validate(data));

  test('may leave a list empty, but not too short', () => {
    expect([draft({ lines: [] }), draft({ lines: [{}] })]).toEqual([[], ['minItems@lines']]);
  });

  test('may not hold a wrong type', () => {
    expect(draft({ size: [], lines: 'none' })).toEqual(['type@size', 'type@lines']);
  });

  test('is spared a problem while any of its fields is empty', () => {
    const rules = { both: rule([Cart.name, Cart.size], () => 'No') };
    expect([draft({ name: 'A' }, rules), draft({ name: 'A', size: 1 }, rules)]).toEqual([[], ['both@name+size']]);
  });

  test('is not valid if a rule threw, even at an empty field', () => {
    expect(draft({}, { careless: rule([Cart.size], (size) => size.toFixed()) })).toEqual(['ruleFailed@size']);
  });
});

describe('the list of problems', () => {
  const carts = (rules) => validator(library(rules), Cart);

  test.each([
    [1, ['required@lines.1.sku']],
    [2, ['a@name', 'required@lines.1.sku']],
    [3, ['a@name', 'b@size', 'required@lines.1.sku']],
  ])('cut to %d keeps errors before warnings, in model order', (maxProblems, expected) => {
    const rules = { a: rule([Cart.name], () => warning('Hm')), b: rule([Cart.size], () => warning('Hm')) };
    expect(found(carts(rules).validate({ lines: [{ sku: 'a' }, {}] }, { maxProblems }))).toEqual(expected);
  });

  test('that is cut has no error twice', () => {
    const rules = { a: rule([Cart.name], () => 'No'), b: rule([Cart.size], () => [warning('Hm'), warning('Well')]) };
    expect(messages(carts(rules).validate({ lines: two }, { maxProblems: 2 }))).toEqual(['No', 'Hm']);
  });

  test('starts with those on the record as a whole', () => {
    const rules = {
      a: rule([Cart.size], () => 'No'),
      b: rule([Cart.name], () => 'No'),
      c: rule([Cart.size], () => error('No', { on: [] })),
    };
    expect(found(carts(rules).validate({ lines: two }))).toEqual(['c@', 'b@name', 'a@size']);
  });

  test("has one field's problems in the library's order", () => {
    const rules = {
      a: rule([Cart.lines, Cart.name], () => 'No'),
      b: rule([Cart.name], () => 'No'),
      c: rule([Cart.size, Cart.name], () => 'No'),
    };
    expect(
      carts(rules)
        .validate({ lines: two })
        .problems.map((problem) => problem.rule),
    ).toEqual(['a', 'b', 'c']);
  });

  test('names a wrong type by its field', () => {
    expect(validator(library(), Order).validate({ customer: { surname: 1 } }).problems[0].rule).toBe(
      'Customer.surname.type',
    );
  });
});

describe('the value', () => {
  test('drops an undefined entry and a null record from a dictionary, and keeps a null value', () => {
    const Shelf = entity('Shelf', { notes: dictionary(text()), lines: dictionary(Line) });
    const data = { notes: { a: null, b: undefined, c: 'C' }, lines: { a: null, b: { sku: 'B' } } };
    expect(validator(library(), Shelf).validate(data).value).toStrictEqual({
      notes: { a: null, c: 'C' },
      lines: { b: { sku: 'B', quantity: null, price: null } },
    });
  });

  test('leaves an exact member missing or null, and strips one that is there', () => {
    const Box = entity('Box', { tags: list(text(), { exact: true }), line: optional(Line, { exact: true }) });
    const valueOf = (data) => validator(library(), Box).validate(data).value;
    expect(valueOf({})).toStrictEqual({});
    expect(valueOf({ tags: null })).toStrictEqual({ tags: null });
    expect(valueOf({ line: { sku: 'a', isAdmin: true } })).toStrictEqual({
      line: { sku: 'a', quantity: null, price: null },
    });
  });
});

describe('a patch', () => {
  const stored = { sku: 'a', quantity: 2, price: 5 };

  test('gives its rules the stored record and the context of the call', async () => {
    const Role = context('role');
    const a = rule([Line.price, initial(Line.price), Role], (price, was, role) => `${role}: ${was} to ${price}`);
    const lines = validator(library({ a }), Line);
    const options = { context: [[Role, 'clerk']] };
    expect(messages(await lines.validatePatch(stored, { price: 6 }, options))).toEqual(['clerk: 5 to 6']);
    expect(messages(await lines.validatePatch(undefined, stored, options))).toEqual(['clerk: null to 5']);
  });

  test('asks only the slow rules that read a change', async () => {
    const rules = {
      a: asyncRule([Line.sku], async () => 'No'),
      b: asyncRule([Line.price, known(Line.sku)], async () => 'No'),
    };
    expect(found(await validator(library(rules), Line).validatePatch(stored, { price: 6 }))).toEqual(['b@price']);
  });

  test('is refused for an old wrong type only if that holds back a rule on what changed', async () => {
    const a = rule([Line.price, Order.total], () => undefined);
    const orders = validator(library({ a }), Order);
    const old = { total: 1, customer: { surname: 'A' }, lines: [{ sku: 'a', price: 'five' }] };
    expect(found(await orders.validatePatch(old, { total: 2 }))).toEqual(['type@lines.0.price']);
    expect(found(await orders.validatePatch(old, { paymentType: 'cash' }))).toEqual([]);
  });
});

describe('as a Standard Schema', () => {
  test('it names its vendor, and gives no path for a problem on the whole record', () => {
    const standard = validator(library({ a: rule([Line.sku], () => error('No', { on: [] })) }), Line)['~standard'];
    expect(standard.vendor).toBe('fieldwise');
    expect(standard.validate({ sku: 'a' })).toStrictEqual({ issues: [{ message: 'No' }] });
  });

  test("it speaks the validator's language", () => {
    const lines = validator(library(), Line, { locale: 'da', languages: [danish] });
    expect(lines['~standard'].validate({}).issues).toEqual([
      { message: messages(lines.validate({}))[0], path: ['sku'] },
    ]);
  });
});
