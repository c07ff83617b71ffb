import { expect, test } from 'vitest';
import {
  all,
  entity,
  integer,
  library,
  list,
  onlyWhen,
  optional,
  previous,
  rule,
  text,
  unique,
  validator,
} from '../index.js';
import { Address, cardMinimum, found, Line, Order } from '../form/fixtures/orders.js';
import { rootOf } from '../model/entity.js';
import { Program } from './program.js';

const Part = entity('Part', { name: text({ required: true }), line: Line, parts: list(() => Part) });
const Link = entity('Link', { size: integer({ min: 1 }), next: optional(() => Link) });
const programFor = (model, rules = {}, fields) => new Program(library(rules), rootOf(model), { fields });
const never = () => 'No';

test.each([
  ['plain fields', true, Line, {}],
  ['plain fields with a rule across them', true, Line, { a: rule([Line.sku, Line.price], never) }],
  ['the plain fields of a larger model', true, Order, { cardMinimum }, [Order.paymentType, Order.total]],
  ['a record that holds others', false, Order, {}],
  ['a field that may be irrelevant', false, Line, { a: onlyWhen(Line.sku, [Line.price], Boolean) }],
  ['a rule on the whole record', false, Line, { a: rule([Line], never) }],
  ['a tree', false, Link, {}, [Link.size]],
])('whether one function checks %s: %s', (_, isFlat, model, rules, fields) => {
  expect(!!programFor(model, rules, fields).flatCheck).toBe(isFlat);
});

test('only a model with a tree in it is opened as data arrives', () => {
  expect([Line, Order, Part, Link].map((model) => programFor(model).isLazy)).toEqual([false, false, true, true]);
});

test("a record's plain fields are not walked one by one", () => {
  const { children } = programFor(Order, { cardMinimum }).rootStep;
  expect(children.map(({ key }) => key)).toEqual(['customer', 'billing', 'shipping', 'lines']);
});

test('a record without plain fields gets no function', () => {
  expect(programFor(entity('Box', { line: Line })).rootStep.near).toBeUndefined();
});

test('steps are kept until a tree reaches further than before', () => {
  const program = programFor(Link, { a: rule([Link.size], never) });
  const { root } = program.plan;
  program.reach(root, { next: {} });
  const step = program.stepAt(root);
  program.reach(root, { size: 1, next: { size: 2 } });
  expect(program.stepAt(root)).toBe(step);
  program.reach(root, { next: { next: { next: {} } } });
  expect(program.stepAt(root)).not.toBe(step);
});

test.each([
  ['a rule needs all its fields', rule([Line.sku, Line.price], never), 0],
  ['unique needs one part of its key', unique([Line.sku, Line.price]), 1],
  ['unique sleeps without any', unique([Line.quantity, Line.price]), 0],
  ['the first row has no row before it to wait for', rule([Line.sku, previous(Line.price)], never), 1],
  ['a column needs its list', rule([all(Line.sku)], never), 1],
])('with one column in `fields`, %s', (_, a, kept) => {
  expect(programFor(Order, { a }, [Line.sku]).placements).toHaveLength(kept);
});

test('a rule that cannot tell its records throws once `fields` reaches one place for each input', () => {
  const rules = library({ torn: rule([Line.price, Address.country], never) });
  expect(() => validator(rules, Order, { fields: [Line.price, Order.billing] })).toThrow(
    'The rule torn cannot tell which records to run on',
  );
  expect(validator(rules, Order, { fields: [Line.price] }).validate({}).valid).toBe(true);
});

test('a tree is checked as far as its data goes', () => {
  const parts = validator(library(), Part);
  expect(found(parts.validate({ name: 'A', line: { sku: 'a' }, parts: [{}] }))).toEqual([
    'required@parts.0.name',
    'required@parts.0.line.sku',
  ]);
});

test('a tree that goes too deep is one problem on the whole record', () => {
  let chain = {};
  for (let depth = 0; depth < 301; depth++) chain = { next: chain };
  expect(validator(library(), Link).validate(chain).problems).toMatchObject([
    { rule: 'nesting', code: 'type', message: 'The data nests more than 300 records deep.', paths: [] },
  ]);
});
