import { describe, expect, test } from 'vitest';
import { all, computed, count, decimal, dictionary, entity, file, flag, initial, known, library } from '../index.js';
import { list, onlyWhen, previous, rule, text, unique, validator, variant } from '../index.js';
import { found } from '../form/fixtures/orders.js';

const Address = entity('Address', { street: text(), city: text() });
const Person = entity('Person', { home: Address });
const Company = entity('Company', { office: Address });
const Line = entity('Line', { sku: text(), price: decimal({ min: 0 }), note: text() });
const Spare = entity('Spare', { price: decimal({ min: 0 }) });
const Order = entity('Order', {
  note: text(),
  total: decimal(),
  gift: flag(),
  scan: file(),
  billing: Address,
  buyer: variant('type', { person: Person, company: Company }),
  lines: list(Line),
  sites: dictionary(Address),
  spares: dictionary(Spare),
});

const patched = (rules, stored, patch) =>
  validator(library(rules), Order, { onError: () => undefined }).validatePatch(stored, patch);
const problems = async (...given) => found(await patched(...given));
const always = (...inputs) => ({ no: rule(inputs, () => 'No') });

describe('merging', () => {
  const [ely, moved, merged] = [{ street: 'High', city: 'Ely' }, { city: 'Rye' }, { street: 'High', city: 'Rye' }];
  const scan = { name: 'a.pdf', size: 1, type: 'application/pdf' };

  test.each([
    ['undefined changes nothing', { note: 'a' }, { note: undefined }, { note: 'a' }],
    ['null empties a record', { billing: ely }, { billing: null }, { billing: { street: null, city: null } }],
    ['a record is merged', { billing: ely }, { billing: moved }, { billing: merged }],
    ['an entry is merged', { sites: { a: ely, b: ely } }, { sites: { a: moved } }, { sites: { a: merged, b: ely } }],
    [
      'a record in the stored case is merged',
      { buyer: { type: 'person', home: ely } },
      { buyer: { home: moved } },
      { buyer: { type: 'person', home: merged } },
    ],
    [
      'a record in the new case is merged',
      { buyer: { type: 'person', office: ely } },
      { buyer: { type: 'company', office: moved } },
      { buyer: { type: 'company', office: merged } },
    ],
    ['a property that the model lacks does no harm', { note: 'a', meta: { a: 1 } }, { meta: { b: 2 } }, { note: 'a' }],
  ])('%s', async (_name, stored, patch, value) => {
    expect(await patched({}, stored, patch)).toMatchObject({ valid: true, value });
  });

  test.each([
    ['a value that is an object is replaced, not merged', { scan }, { scan: { name: 'b.pdf' } }, 'type@scan'],
    ['a record cannot be patched with text', { billing: ely }, { billing: 'x' }, 'type@billing'],
    ['a tag must name a case', { buyer: { type: 'person' } }, { buyer: { type: 'robot' } }, 'type@buyer.type'],
    ["a tag's own name is no case", { buyer: { type: 'person' } }, { buyer: { type: 'type' } }, 'type@buyer.type'],
  ])('%s', async (_name, stored, patch, problem) => {
    expect(await problems({}, stored, patch)).toEqual([problem]);
  });
});

describe('a rule that failed before', () => {
  const [one, two] = [{ price: 1 }, { price: 2 }];
  const stored = { note: 'a', total: 1, lines: [one, two] };

  test.each([
    ['its initial value stays the same', [Order.note, initial(Order.total)], { total: 2 }, []],
    ['an edit leaves its count the same', [count(Order.lines)], { lines: [one, one] }, []],
    ['its count changes', [count(Order.lines)], { lines: [one] }, ['no@lines']],
    ['another column changes', [all(Line.price)], { lines: [one, { ...two, sku: 'b' }] }, []],
    ['one cell of its column changes', [all(Line.price)], { lines: [one, one] }, ['no@lines']],
    ['its column loses the last row', [all(Line.price)], { lines: [one] }, ['no@lines']],
    ['no row moves', [Line.price, previous(Line.price)], { note: 'b' }, []],
    [
      'its rows get other neighbours',
      [Line.price, previous(Line.price)],
      { lines: [two, one] },
      ['no@lines.0.price', 'no@lines.1.price'],
    ],
    ['an empty field is sent as empty text', [Order.billing.city], { billing: { city: '' } }, []],
    ['a missing field is sent as null', [Order.billing], { billing: { city: null } }, []],
  ])('is reported only if it reads a change: %s', async (_name, inputs, patch, expected) => {
    expect(await problems(always(...inputs), stored, patch)).toEqual(expected);
  });

  test('is reported if a field that it knows becomes relevant, even an empty one', async () => {
    const rules = { ...always(Order.note, known(Order.total)), gifts: onlyWhen(Order.total, [Order.gift], Boolean) };
    expect(await problems(rules, {}, { gift: true })).toEqual(['no@note']);
  });

  test('is reported if a wrong type that it reads is put right', async () => {
    expect(await problems(always(Order.billing.city), { billing: { city: 5 } }, { billing: { city: null } })).toEqual([
      'no@billing.city',
    ]);
  });

  test('does not block a patch elsewhere by throwing, unless it computes what is saved', async () => {
    const fail = () => {
      throw new Error('Broken');
    };
    expect(await problems({ check: rule([Order.total], fail) }, stored, { note: 'b' })).toEqual([]);
    const total = computed(Order.total, [Order.gift], fail);
    expect(await problems({ total }, stored, { note: 'b' })).toEqual(['ruleFailed@total']);
  });

  test('an old duplicate does not block a patch elsewhere', async () => {
    expect(await problems({ once: unique(Line.price) }, { lines: [one, one] }, { note: 'b' })).toEqual([]);
  });
});

describe('a stored value of the wrong type', () => {
  const stored = { total: 'x', note: 'a' };
  const near = always(Order.total, Order.note);
  const far = { far: rule([Order.total, Order.billing.city], () => undefined) };
  const other = { other: rule([Order.total, Order.gift], () => undefined) };
  const noted = { noted: onlyWhen(Order.note, [Order.gift], Boolean) };

  test.each([
    ['no rule reads it', {}, { note: 'b' }],
    ['the rules that it holds back read no change', { ...near, ...far }, { gift: true }],
    ['the rule that reads a change sleeps', { ...near, ...noted }, { note: 'b' }],
    ['it is sent again', near, { total: 'x' }],
  ])('does not block a patch if %s', async (_name, rules, patch) => {
    expect(await problems(rules, stored, patch)).toEqual([]);
  });

  test.each([
    ['it becomes another wrong value', {}, { total: 'y' }],
    ['it holds back a rule on a changed field beside it', { ...near, ...other }, { note: 'b' }],
    [
      'it holds back a rule on a changed field elsewhere',
      { ...far, second: rule([Order.total, Order.lines], () => undefined) },
      { billing: { city: 'Ely' } },
    ],
    ['it becomes relevant', { gifts: onlyWhen(Order.total, [Order.gift], Boolean) }, { gift: true }],
  ])('blocks a patch if %s', async (_name, rules, patch) => {
    expect(await problems(rules, stored, patch)).toEqual(['type@total']);
  });

  test('blocks a patch if it holds back `unique` on a changed key', async () => {
    const rules = { once: unique([Line.sku, Line.price]) };
    const [before, after] = ['a', 'b'].map((sku) => ({ lines: [{ sku, price: 'x' }] }));
    expect(await problems(rules, before, after)).toEqual(['type@lines.0.price']);
  });

  test('does not block a patch if it is in place of a record', async () => {
    expect(await problems({}, { billing: 'x' }, { note: 'b' })).toEqual([]);
  });
});

describe('a row with an old fault', () => {
  const bad = { sku: 'a', price: -1 };
  const good = { sku: 'b', price: 1 };
  const edited = { ...bad, note: 'edited' };

  test.each([
    ['moves', [bad, good], [good, bad]],
    ['moves with its twin', [bad, bad, good, good], [good, good, bad, bad]],
    [
      'moves, with its properties in another order',
      [{ ...bad, x: 1, y: 2, z: 3 }, good],
      [
        { ...good, note: 'edited' },
        { y: 2, z: 3, x: 1, ...bad },
      ],
    ],
    ['has another field edited, as has the row before', [good, bad], [{ sku: 'c' }, edited]],
    ['has another field edited, and the rows before it move', [good, { sku: 'c' }, bad], [{ sku: 'c' }, good, edited]],
    ['has another field edited as it changes places', [bad, good], [good, edited]],
    ['holds something that JSON cannot', [{ ...bad, id: 1n }], [{ ...edited, id: 1n }]],
  ])('does not block a patch in which it %s', async (_name, before, lines) => {
    expect(await problems({}, { lines: before }, { lines })).toEqual([]);
  });

  test('does not excuse a copy of itself', async () => {
    expect(await problems({}, { lines: [bad] }, { lines: [bad, bad] })).toEqual(['min@lines.1.price']);
  });

  test('does not excuse a new row that takes its position', async () => {
    expect(await problems({}, { lines: [bad] }, { lines: [edited, bad] })).toEqual(['min@lines.0.price']);
  });

  test('does not excuse a wrong type in a new row', async () => {
    expect(await problems({}, { lines: [bad] }, { lines: [bad, { sku: 5 }] })).toEqual(['type@lines.1.sku']);
  });

  test('is a new entry under another key of a dictionary', async () => {
    expect(await problems({}, { spares: { a: bad } }, { spares: { a: null, b: bad } })).toEqual(['min@spares.b.price']);
  });
});
