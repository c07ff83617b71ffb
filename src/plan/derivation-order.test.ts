import { expect, test } from 'vitest';
import { all, computed, createForm, entity, integer, library, list, onlyWhen, validator } from '../index.js';

const Line = entity('Line', { price: integer(), amount: integer() });
const Size = entity('Size', { width: integer(), double: integer() });
const Order = entity('Order', { a: integer(), b: integer(), c: integer(), size: Size, lines: list(Line) });
const same = (value) => value;

test('a cycle is named by its own members alone', () => {
  const rules = library({
    onlooker: computed(Order.c, [Order.a], same),
    fromB: computed(Order.a, [Order.b], same),
    fromA: computed(Order.b, [Order.a], same),
  });
  expect(() => createForm(rules, Order)).toThrow('in a cycle: fromB (a), fromA (b). Let one');
});

test('a cycle may go through a record that is read whole, or through a column', () => {
  const throughRecord = library({
    outer: computed(Order.a, [Order.size], (size) => size.double),
    inner: computed(Order.size.double, [Order.a], same),
  });
  expect(() => createForm(throughRecord, Order)).toThrow('in a cycle: outer (a), inner (size.double)');
  const throughColumn = library({
    sum: computed(Order.a, [all(Line.amount)], (amounts) => amounts.length),
    share: computed(Line.amount, [Order.a], same),
  });
  expect(() => validator(throughColumn, Order)).toThrow('in a cycle: sum (a), share (lines.amount)');
});

test('reading a record does not depend on what is computed outside it', () => {
  const rules = library({
    last: computed(Order.b, [Order.a], same),
    outer: computed(Order.a, [Order.size], (size) => size.double),
    inner: computed(Size.double, [Size.width], (width) => 2 * width),
  });
  expect(createForm(rules, Order, { size: { width: 4 } }).value).toMatchObject({ a: 8, b: 8 });
});

test('a field that two declarations would compute is refused, with both names', () => {
  const rules = library({
    shown: onlyWhen(Order.a, [Order.c], () => true),
    fromB: computed(Order.a, [Order.b], same),
    fromC: computed(Order.a, [Order.c], same),
  });
  expect(() => createForm(rules, Order)).toThrow('a would be computed more than once, by fromB and fromC. Keep');
});

test('a field that each row would compute is refused', () => {
  const rules = library({ fromPrice: computed(Order.a, [Line.price], same) });
  expect(() => createForm(rules, Order)).toThrow('a would be computed more than once, by fromPrice. Keep');
});

test('a computed field may have conditions, also from each row', () => {
  const rules = library({
    copy: computed(Order.a, [Order.b], same),
    byC: onlyWhen(Order.a, [Order.c], () => true),
    byRow: onlyWhen(Order.a, [Line.price], (price) => price > 0),
  });
  expect(createForm(rules, Order, { b: 3, lines: [{ price: 1 }] }).value.a).toBe(3);
});
