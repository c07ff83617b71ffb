import { describe, expect, test, vi } from 'vitest';
import {
  all,
  computed,
  createForm,
  dictionary,
  entity,
  integer,
  library,
  list,
  onlyWhen,
  rule,
  text,
  undoHistory,
} from '../index.js';

const Size = entity('Size', { width: integer() });
const Row = entity('Row', {
  sku: text(),
  quantity: integer(),
  double: integer(),
  size: Size,
  tags: list(text()),
  extras: dictionary(text()),
});
const Sheet = entity('Sheet', { rows: list(Row) });

function open(loaded, rules = [], options = {}) {
  const form = createForm(library(rules), Sheet, { rows: loaded }, options);
  return { form, rows: form.list(Sheet.rows) };
}

const skus = (...names) => names.map((sku) => ({ sku }));
const keysOf = (rows) => rows.rows.map(({ key }) => key);

describe('a new row', () => {
  test.each([
    ['a field', { sku: 'A' }, 'sku'],
    ['a record', { size: { width: 1 } }, 'size'],
    ['a list', { tags: ['x'] }, 'tags'],
    ['a list with an empty row', { tags: [null] }, 'tags'],
    ['a dictionary', { extras: { colour: 'red' } }, 'extras'],
  ])('is dirty in %s that it came with, and nowhere else', (_, data, name) => {
    const row = open([]).rows.add(data);
    expect(row.dirty).toBe(true);
    expect(row.keys.filter((key) => row.field(key).dirty)).toEqual([name]);
  });

  test('is clean in a field that came empty', () => {
    expect(open([]).rows.add({ sku: '' }).field(Row.sku).dirty).toBe(false);
  });

  test.each(['sku', 'tags.0', 'extras.colour'])('once saved is clean, until %s is edited', (path) => {
    const { form, rows } = open([]);
    const row = rows.add({ sku: 'A', tags: ['x'], extras: { colour: 'red' } });
    form.reset(form.value);
    expect(form.dirty).toBe(false);
    row.field(path).set('other');
    expect(form.dirty).toBe(true);
  });
});

describe('a list whose rows came, went or moved', () => {
  test.each([0, 1, 2])('is dirty while row %i differs', (index) => {
    const { rows } = open(skus('A', 'B', 'C'));
    rows.move(0, 2);
    rows.move(2, 0);
    rows.rows[index].field(Row.sku).set('X');
    expect(rows.dirty).toBe(true);
  });

  test('is clean when they are back, whatever was computed in them', () => {
    const rules = [computed(Row.double, [Row.quantity], (quantity) => quantity * 2)];
    const { rows } = open([{ quantity: 1 }, { quantity: 2 }], rules);
    rows.move(0, 1);
    rows.move(1, 0);
    expect(rows.dirty).toBe(false);
  });

  test.each([
    ['an irrelevant value', { sku: 'A', quantity: 1 }],
    ['a value of the wrong type', { sku: 7 }],
  ])('is clean when a row with %s is replaced by its like', (_, data) => {
    const { rows } = open([data], [onlyWhen(Row.quantity, [Row.sku], () => false)]);
    rows.remove(0);
    rows
      .add({ ...data })
      .field(Row.double)
      .set(1);
    rows.rows[0].field(Row.double).set(null);
    expect(rows.dirty).toBe(false);
  });

  test('is dirty while such a row holds text that could not be converted', () => {
    const { rows } = open([{ quantity: 1 }]);
    rows.remove(0);
    rows.add({ quantity: 1 }).field(Row.quantity).input('x');
    expect(rows.dirty).toBe(true);
  });

  test('notices an edit after a clean row was removed and the form saved', () => {
    const { form, rows } = open(skus('A', 'B'));
    rows.remove(0);
    form.reset(form.value);
    rows.rows[0].field(Row.sku).set('X');
    expect(form.dirty).toBe(true);
  });

  test.each([
    ['opened', () => undefined],
    ['reset to other rows', (form) => form.reset({ rows: skus('A', 'B', 'C') })],
  ])('a form that was just %s has none, so an old fault in a column does not block a save', async (_, prepare) => {
    const { form } = open(skus('A', 'B'), [rule([all(Row.sku)], () => 'Old fault')]);
    form.include(Sheet);
    prepare(form);
    form.field('rows.0.quantity').set(1);
    const save = vi.fn();
    await form.submit(save, { only: 'changed' });
    expect(save).toHaveBeenCalledTimes(1);
  });
});

describe('setting a list', () => {
  test('moves the rows whose data moved, though the first stayed', () => {
    const { rows } = open(skus('A', 'B', 'C'));
    const [[a, b, c], keys] = [rows.value, keysOf(rows)];
    rows.set([a, c, b]);
    expect(keysOf(rows)).toEqual([keys[0], keys[2], keys[1]]);
  });

  test('to fewer rows makes it dirty', () => {
    const loaded = skus('A', 'B');
    const { rows } = open(loaded);
    rows.set([loaded[0]]);
    expect(rows.dirty).toBe(true);
  });

  test('with the same data twice gives two rows', () => {
    const { rows } = open(skus('A'));
    rows.set([rows.value[0], rows.value[0]]);
    rows.rows[1].field(Row.sku).set('B');
    expect(rows.value.map(({ sku }) => sku)).toEqual(['A', 'B']);
  });

  test('keeps the row at its position for an item that is missing', () => {
    const { rows } = open(skus('A', 'B'));
    const keys = keysOf(rows);
    rows.set([undefined, { sku: 'C' }]);
    expect(keysOf(rows)).toEqual(keys);
  });
});

test('text that was waiting in a removed row can be committed once the row is back', () => {
  const { form, rows } = open(skus('A'), [], { commit: 'request' });
  const { undo } = undoHistory(form);
  form.field('rows.0.sku').input('B');
  rows.remove(0);
  undo();
  form.commit();
  expect(form.value.rows[0].sku).toBe('B');
});
