import { describe, expect, test } from 'vitest';
import { all, createForm, entity, filled, integer, library, list, optional, rule, text, variant } from '../index.js';
import { Line, Order } from './fixtures/orders.js';
import { cellBehind } from './handles/handle.js';
import { pathOf, walk } from './navigate.js';

// What a form keeps and how much it looks at never shows in its results, so these tests look at its cells.

/** The paths of the cells that exist beneath a handle. */
function cellsIn(handle, accepts = () => true) {
  const paths = [];
  walk(cellBehind(handle), (cell) => {
    if (cell !== cellBehind(handle) && accepts(cell)) paths.push(pathOf(cell));
  });
  return paths.sort();
}

/** How often a property is read during a change. */
function readsOf(object, key, change) {
  const value = object[key];
  let reads = 0;
  Object.defineProperty(object, key, { configurable: true, get: () => (reads++, value) });
  change();
  Object.defineProperty(object, key, { value, writable: true });
  return reads;
}

describe('cells', () => {
  const Gift = entity('Gift', { note: text() });
  const Box = entity('Box', { width: integer(), depth: integer(), gift: optional(Gift) });
  const Pallet = entity('Pallet', { name: text(), gift: optional(Gift), codes: list(text(), { exact: true }) });
  const Load = entity('Load', { boxes: list(Box) });

  test('reading the value makes none for fields, nor for what may be missing', () => {
    const form = createForm(library(), Pallet, { name: 'A' });
    expect(form.value).toEqual({ name: 'A', gift: null });
    expect(cellsIn(form)).toEqual([]);
  });

  test('loading another record makes them only for the records and lists that it holds', () => {
    const form = createForm(library(), Pallet);
    form.reset({ name: 'A', codes: [] });
    expect(cellsIn(form)).toEqual(['codes']);
  });

  test('a new row has them only for the values that it came with', () => {
    const row = createForm(library(), Load).list(Load.boxes).add({ width: 1 });
    expect(cellsIn(row)).toEqual(['boxes.0.width']);
  });

  test('a variant that the data lacks has none for its cases', () => {
    const Deal = entity('Deal', { item: variant('type', { gift: Gift, box: Box }) });
    expect(cellsIn(createForm(library(), Deal).at(Deal.item))).toEqual([]);
  });

  test('a rule that sleeps makes none for the field that it waits for', () => {
    const form = createForm(library([rule([Box.width, Box.gift.note], () => undefined)]), Box);
    form.include(Box.width);
    expect(cellsIn(form)).toEqual(['width']);
  });

  test('a rule that reads a whole record makes none for its sound fields', () => {
    const form = createForm(library([rule([Load.boxes], () => undefined)]), Load, { boxes: [{ width: 1 }] });
    form.list(Load.boxes).include();
    expect(cellsIn(form)).toEqual(['boxes', 'boxes.0']);
  });

  test('a field that is set, and never typed in, keeps no record of typing', () => {
    const form = createForm(library(), Box);
    form.field(Box.width).set(1);
    expect(cellsIn(form, ({ entry }) => entry)).toEqual([]);
  });

  test.each([
    [3, 3],
    [16, 16],
    [17, 0],
  ])('a record of %i members starts with room for %i', (size, room) => {
    const members = Object.fromEntries(Array.from({ length: size }, (_, index) => [`field${index}`, text()]));
    expect(cellBehind(createForm(library(), entity('Wide', members))).children).toHaveLength(room);
  });
});

describe('bindings', () => {
  const above = (limit) => rule([Order.total], (total) => (total > limit ? `Over ${limit}` : undefined));

  function open() {
    const form = createForm(library([above(30), above(10), above(20)]), Order, { total: 5 });
    form.include(Order.total);
    const total = form.field(Order.total);
    const kept = () => {
      let count = 0;
      for (let binding = cellBehind(total).bindings; binding; binding = binding.next) count++;
      return count;
    };
    return { total, kept };
  }

  test('only a rule that has a problem to remember takes memory', () => {
    const { total, kept } = open();
    const counts = [5, 35, 25, 15, 5].map((value) => (total.set(value), kept()));
    expect(counts).toEqual([0, 3, 2, 1, 0]);
  });

  test('a rule that was held back takes none once the text is mended', () => {
    const { total, kept } = open();
    total.input('x');
    total.input('6');
    expect(kept()).toBe(0);
  });
});

describe('work', () => {
  function open(rules, length = 4) {
    const lines = Array.from({ length }, (_, price) => ({ sku: 'A', price }));
    const form = createForm(library(rules), Order, { total: 1, lines });
    form.include(Line.price, Order.total, Order.paymentType);
    return { form, lines: form.list(Order.lines) };
  }

  test("a rule on one record's plain fields reads them without searching for them", () => {
    const Pair = entity('Pair', { one: integer(), other: integer() });
    const seen = [];
    const check = rule([filled(Pair.one), Pair.other], (...values) => void seen.push(values));
    const form = createForm(library([check]), Pair, { one: 1, other: 5 });
    form.include(Pair);
    const [one, other] = [form.field(Pair.one), form.field(Pair.other)];
    expect(readsOf(cellBehind(other).place, 'depth', () => one.set(2))).toBe(0);
    expect(seen.at(-1)).toEqual([2, 5]);
  });

  test('changing several cells of a column goes through the rows no more often than changing one', () => {
    const passes = (edits) => {
      const { form, lines } = open([rule([Line.price, all(Line.price)], () => undefined)]);
      const prices = lines.rows.slice(0, edits).map((row) => row.field(Line.price));
      const last = cellBehind(lines.rows[3]);
      return readsOf(last, 'children', () => form.batch(() => prices.forEach((price) => price.set(9))));
    };
    expect(passes(3)).toBe(passes(1));
  });

  test('a column is read once, however many rows ask for it', () => {
    const reads = (length) => {
      const { lines } = open([rule([Line.price, all(Line.price)], () => undefined)], length);
      const [first, second] = lines.rows.map((row) => row.field(Line.price));
      return readsOf(cellBehind(second), 'value', () => first.set(9));
    };
    expect(reads(6)).toBe(reads(2));
  });

  test('a rule on the whole list does not look into the rows that were not edited', () => {
    const { lines } = open([rule([Order.lines], () => undefined)]);
    const price = lines.rows[0].field(Line.price);
    expect(readsOf(cellBehind(lines.rows[3]), 'children', () => price.set(9))).toBe(0);
  });

  test.each([
    ['including a column again', ({ form }) => form.include(Line.price)],
    ['including the list', ({ lines }) => lines.include()],
    ['editing a field beside the list', ({ form }) => form.field(Order.total).set(2)],
  ])('%s looks at no row', (_, change) => {
    const opened = open([]);
    expect(readsOf(cellBehind(opened.lines.rows[0]), 'children', () => change(opened))).toBe(0);
  });

  test('a new row looks at nothing outside its list', () => {
    const { form, lines } = open([]);
    form.include(Order.customer);
    expect(readsOf(cellBehind(form.at(Order.customer)), 'vetoes', () => lines.add())).toBe(0);
  });
});
