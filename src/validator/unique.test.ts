import { describe, expect, test } from 'vitest';
import { computed, entity, flag, integer, library, list, onlyWhen, text, unique, validator } from '../index.js';
import { found } from '../form/fixtures/orders.js';
import { UNREADABLE } from './node.js';
import { RowChecker } from './rows.js';

const Bin = entity('Bin', { shelf: integer() });
const Item = entity('Item', {
  sku: text(),
  size: integer(),
  name: text(),
  hidden: flag(),
  bin: Bin,
  constructor: text(),
});
const Stock = entity('Stock', { title: text(), items: list(Item) });

const named = onlyWhen(Item.name, [Item.hidden], (hidden) => !hidden);
const byName = [unique(Item.sku, { on: Item.name }), named];
const pair = unique([Item.sku, Item.size]);
const [a, hidden] = [{ sku: 'a' }, { sku: 'a', hidden: true }];
const sized = (size) => ({ sku: 'a', size });

const inList = (rules, items) =>
  found(validator(library({ rules }), Stock).validate({ items })).map((each) => each.replaceAll('items.', ''));

/** The same for a table that is checked a row at a time. Its first row is on line 2. */
function inTable(rules, rows) {
  const checker = new RowChecker(library({ rules }), Item);
  return rows
    .flatMap((row, index) => checker.check(row, index + 2))
    .map(({ line, problem }) => `${problem.code}@${problem.paths.map((path) => `${line - 2}.${path}`).join('+')}`);
}

describe.each([
  ['a list', inList],
  ['a table', inTable],
])('in %s', (_where, check) => {
  test.each([
    ['each row that shares a key has one problem', unique(Item.sku), [a, a, a], ['0.sku', '1.sku', '2.sku']],
    ['every part of a key counts', pair, [sized(1), sized(2), sized(1)], ['0.sku+0.size', '2.sku+2.size']],
    ['a key with an empty part is ignored', pair, [a, a], []],
    ['case can be ignored', unique(Item.sku, { ignoreCase: true }), [a, { sku: 'A' }], ['0.sku', '1.sku']],
    [
      'a key may be in a nested record',
      unique(Item.bin.shelf),
      [{ bin: { shelf: 1 } }, { bin: { shelf: 1 } }],
      ['0.bin.shelf', '1.bin.shelf'],
    ],
    ['a property that the model lacks is no key', unique(Item.bin.shelf), [{ shelf: 1 }, { shelf: 1 }], []],
    ['what every object inherits is no key', unique(Item.constructor), [{}, {}], []],
    [
      '`on` takes the problem, and is no part of the key',
      unique(Item.sku, { on: Item.name }),
      [
        { ...a, name: 'x' },
        { ...a, name: 'y' },
      ],
      ['0.name', '1.name'],
    ],
    ['a field in `on` may be empty', byName, [a, a], ['0.name', '1.name']],
    ['an earlier row without its `on` field holds its key, and has no problem', byName, [hidden, a], ['1.name']],
    ['a later row without its `on` field holds its key, and has no problem', byName, [a, hidden], ['0.name']],
    ['rows without their `on` fields have no problem', byName, [hidden, hidden], []],
    [
      'all the fields in `on` must be present',
      [unique(Item.sku, { on: [Item.size, Item.name] }), named],
      [hidden, hidden],
      [],
    ],
    [
      'an irrelevant value is no key',
      [unique([Item.sku, Item.name]), named],
      [
        { ...hidden, name: 'x' },
        { ...a, name: 'x' },
      ],
      [],
    ],
    [
      'a computed key is computed again',
      [unique([Item.sku, Item.name]), computed(Item.name, [Item.sku], (sku) => sku)],
      [
        { ...a, name: 'x' },
        { ...a, name: 'y' },
      ],
      ['0.sku+0.name', '1.sku+1.name'],
    ],
  ])('%s', (_name, rules, rows, paths) => {
    expect(check(rules, rows)).toEqual(paths.map((path) => `unique@${path}`));
  });

  test('a value of the wrong type is no key', () => {
    expect(check(pair, [sized('x'), sized('x')])).toEqual(['type@0.size', 'type@1.size']);
  });

  test('a record that holds a wrong type is no key', () => {
    const row = { bin: { shelf: 'x' } };
    expect(check(unique(Item.bin), [row, row])).toEqual(['type@0.bin.shelf', 'type@1.bin.shelf']);
  });
});

test('text that could not be converted is no key', () => {
  expect(inTable(pair, [sized(UNREADABLE), sized(UNREADABLE)])).toEqual(['conversion@0.size', 'conversion@1.size']);
});

describe('with a part of the key outside `fields`', () => {
  const check = (rules, fields, items, stored) =>
    found(
      validator(library({ rules }), Stock, { fields }).validate({ items }, { stored: stored && { items: stored } }),
    );

  test('that part is read from the stored rows, and the problem is on the other', () => {
    const problems = check(pair, [Item.sku], [sized(1), sized(2)], [{ size: 5 }, { size: 5 }]);
    expect(problems).toEqual(['unique@items.0.sku', 'unique@items.1.sku']);
  });

  test('a stored wrong type is reported, as it holds the rule back', () => {
    expect(check(pair, [Item.sku], [a], [sized('x')])).toEqual(['type@items.0.size']);
  });

  test('a stored wrong type is not reported while the rule sleeps', () => {
    expect(check(pair, [Item.name], [a], [sized('x')])).toEqual([]);
  });

  test('a list outside `fields` needs no stored record', () => {
    expect(check(pair, [Stock.title], [sized(1), sized(1)])).toEqual([]);
  });
});
