import { describe, expect, test, vi } from 'vitest';
import {
  all,
  computed,
  context,
  createForm,
  entity,
  integer,
  known,
  library,
  list,
  onlyWhen,
  optional,
  previous,
  rule,
  text,
  validator,
} from '../index.js';

const pathsOf = ({ problems }) => problems.map(({ paths }) => paths.join());
const wrong = () => 'Wrong';

describe('a rule inside an optional record sleeps while that is blank', () => {
  const Address = entity('Address', { town: text(), postcode: text() });
  const Order = entity('Order', { shipping: optional(Address) });
  const Today = context('today');

  test.each([
    ['with a context', rule([Address.town, Today], wrong), 'shipping.town'],
    ['with its problem on the record', rule([Order.shipping.town], wrong, { on: Order.shipping }), 'shipping'],
  ])('%s', (_, declared, path) => {
    const form = createForm(library({ declared }), Order, {}, { context: [[Today, 1]] });
    form.include(Order);
    expect(pathsOf(form)).toEqual([]);
    form.field(Address.postcode).set('1');
    expect(pathsOf(form)).toEqual([path]);
  });
});

test('a check is not given the fields that its problem is on', () => {
  const Pair = entity('Pair', { a: integer(), b: integer() });
  const check = vi.fn();
  const rules = library({ spy: rule([Pair.a], check, { on: Pair.b }) });
  createForm(rules, Pair, { a: 1, b: 2 }).include(Pair);
  validator(rules, Pair).validate({ a: 1, b: 2 });
  expect(check.mock.calls).toEqual([[1], [1]]);
});

describe('in a list', () => {
  const Line = entity('Line', { start: integer(), end: integer(), length: integer() });
  const Plan = entity('Plan', { lines: list(Line) });
  const lines = [
    { start: 1, end: 2 },
    { start: 3, end: 5 },
    { start: 6, end: 9 },
  ];

  test('a rule that reads the row before needs that cell, not its own row’s', () => {
    const form = createForm(library({ after: rule([previous(Line.end), Line.start], wrong) }), Plan, { lines });
    form.include('lines.0.end', 'lines.1.start');
    expect(pathsOf(form)).toEqual(['lines.1.start']);
  });

  test('an edit in one row runs the rule of that row alone', () => {
    const check = vi.fn();
    const form = createForm(library({ spy: rule([Line.start, known(Line.end)], check) }), Plan, { lines });
    form.include(Plan);
    check.mockClear();
    form.field('lines.1.end').set(4);
    expect(check.mock.calls).toEqual([[3, 4]]);
  });

  test('computed fields and conditions hold in rows that nobody shows', () => {
    const rules = library({
      length: computed(Line.length, [Line.start, Line.end], (start, end) => end - start),
      long: onlyWhen(Line.end, [Line.start], (start) => start < 6),
    });
    const form = createForm(rules, Plan, { lines: lines.slice(0, 2) });
    const row = form.list(Plan.lines).add({ start: 7, end: 8 });
    expect(form.value.lines.slice(0, 2).map(({ length }) => length)).toEqual([1, 2]);
    expect(row.field(Line.end).relevant).toBe(false);
  });

  test("a row of the outer list does not run the rules on another row's inner list", () => {
    const Project = entity('Project', { plans: list(Plan) });
    const check = vi.fn();
    const form = createForm(library({ spy: rule([all(Line.start)], check) }), Project, { plans: [{ lines }] });
    form.include(Project);
    check.mockClear();
    form.list(Project.plans).add({ lines: [{ start: 7 }] });
    expect(check.mock.calls).toEqual([[[7]]]);
  });
});

test('a rule on a column alone may read a context', () => {
  const Line = entity('Line', { price: integer() });
  const Most = context('most');
  const rules = library({ few: rule([all(Line.price), Most], (prices, most) => `${prices.length} of ${most}`) });
  const orders = validator(rules, entity('Order', { lines: list(Line) }), { context: [[Most, 3]] });
  expect(orders.validate({ lines: [{}, {}] }).problems).toMatchObject([{ message: '2 of 3', paths: ['lines'] }]);
});

test('a field named through a role looks for the others from the record that holds it', () => {
  const Address = entity('Address', { town: text(), postcode: text() });
  const Order = entity('Order', { billing: Address, shipping: Address });
  const rules = library({ near: rule([Order.billing.town, known(Address.postcode)], (_, postcode) => postcode) });
  const form = createForm(rules, Order, { billing: { postcode: 'B' }, shipping: { postcode: 'S' } });
  form.include(Order);
  expect(form.problems.map(({ message }) => message)).toContain('B');
});

test('in a tree, a rule on a record that is filled in reaches into the blank one beneath it', () => {
  const Step = entity('Step', { name: text(), next: optional(() => Step) });
  const rules = library({ last: rule([Step.name, known(Step.next.name)], (name, next) => (next ? undefined : name)) });
  const data = { name: 'A', next: { name: 'B' } };
  const form = createForm(rules, Step, data);
  form.include(Step);
  expect(pathsOf(form)).toEqual(['next.name']);
  expect(validator(rules, Step).validate(data).problems).toEqual(form.problems);
});
