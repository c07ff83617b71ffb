import { describe, expect, test, vi } from 'vitest';
import {
  all,
  computed,
  count,
  createForm,
  dictionary,
  each,
  entity,
  flag,
  initial,
  integer,
  known,
  library,
  list,
  onlyWhen,
  optional,
  previous,
  readOnlyWhen,
  requiredWhen,
  rule,
  text,
  validator,
  variant,
} from '../../src/index.js';

const Line = entity('Line', { sku: text({ required: true }), amount: integer(), tags: list(text()) });
const Card = entity('Card', { number: text(), fee: integer() });
const Order = entity('Order', {
  locked: flag(),
  total: integer(),
  note: text(),
  card: optional(Card),
  lines: list(Line),
  byCode: dictionary(Line),
});

const found = ({ problems }) => problems.map(({ code, paths }) => `${code}@${paths.join('+')}`);

function open(rules, data, model = Order) {
  const form = createForm(library(rules), model, data, { onError: () => undefined });
  form.include('');
  return form;
}

describe('values', () => {
  test('an empty string in the data is null in a snapshot, and to a rule that reads its record', () => {
    const check = vi.fn();
    const form = open({ check: rule([Order.lines], check) }, { total: '', lines: [{ sku: 'A', amount: '' }] });
    expect(form.value.total).toBe(null);
    expect(check).toHaveBeenCalledWith([{ sku: 'A', amount: null, tags: [] }]);
  });

  test('typing nonsense over a value of the wrong type does not let that value through to a declaration', () => {
    const form = open({ note: computed(Order.note, [Order.total], (total) => `is ${total}`) }, { total: 'many' });
    form.field(Order.total).input('xyz');
    expect(form.value.note).toBe('is null');
  });

  test('loading another record changes the case of a variant whose tag nobody has asked for', () => {
    const Payment = entity('Payment', { by: variant('type', { card: Card, line: Line }) });
    const form = createForm(library(), Payment, { by: { type: 'card' } });
    const number = form.field(Card.number);
    form.reset({ by: { type: 'line' } });
    expect(number.relevant).toBe(false);
  });
});

describe('rows', () => {
  test('a rule on each row that counts the rows runs again on all of them when one is added', () => {
    const tooMany = rule([Line.sku, count(Order.lines)], (_sku, size) => (size > 1 ? 'Too many' : undefined));
    const form = open({ tooMany }, { lines: [{ sku: 'A' }] });
    form.list(Order.lines).add({ sku: 'B' });
    expect(found(form)).toEqual(['tooMany@lines.0.sku+lines', 'tooMany@lines.1.sku+lines']);
  });

  test('a field that any row can make required is told when such a row comes and goes', () => {
    const form = open({ note: requiredWhen(Order.total, [Order.lines.amount], (amount) => amount > 0) }, { total: 1 });
    const total = form.field(Order.total);
    const seen = [];
    total.subscribe(() => seen.push(total.required));
    form.list(Order.lines).add({ amount: 1 });
    form.list(Order.lines).remove(0);
    expect(seen).toEqual([true, false]);
  });

  test('a field that the row before makes required is told when the rows move', () => {
    const rules = { amount: requiredWhen(Order.lines.amount, [previous(Order.lines.amount)], Boolean) };
    const form = open(rules, { lines: [{ amount: 1 }, { amount: 2 }] });
    const amount = form.field('lines.0.amount');
    const seen = [];
    amount.subscribe(() => seen.push(amount.required));
    form.list(Order.lines).move(0, 1);
    expect(seen).toEqual([true]);
  });

  test('rules that are added for one part of a tree leave the root alone', () => {
    const Part = entity('Part', { name: text(), parts: list(() => Part) });
    const form = open({}, { parts: [{}, {}] }, Part);
    form.at('parts.1').use(library({ never: rule([Part.name], () => 'No') }));
    expect(found(form)).toEqual(['never@parts.1.name']);
  });
});

describe('an entry that the data lacks', () => {
  const onScreen = rule([Order.byCode.amount, Order.total], () => 'No');
  const offScreen = rule([known(Order.byCode.amount), Order.total], () => 'No');

  test('has no rules run on it, whether it was taken out or only asked for', () => {
    const form = open({ onScreen, offScreen }, { byCode: { a: { sku: 'A' } } });
    expect(form.problems).toHaveLength(2);
    form.at(Order.byCode).set({});
    form.field('byCode.b.sku');
    expect(found(form)).toEqual([]);
    form.field('byCode.b.sku').set('B');
    expect(found(form)).toEqual(['onScreen@byCode.b.amount+total', 'offScreen@total']);
  });

  test('is what null in place of a record means to a validator, as it does to a form', () => {
    const result = validator(library({ onScreen }), Order).validate({ byCode: { a: null } });
    expect([found(result), result.value.byCode]).toEqual([[], {}]);
  });
});

describe('computed', () => {
  test('fills its field when an optional record stops being blank, though it reads nothing that changed', () => {
    const form = open({ fee: computed(Card.fee, [initial(Card.number)], () => 5) }, {});
    form.field(Card.number).set('4111');
    expect(form.value.card).toEqual({ number: '4111', fee: 5 });
  });

  test('takes over a field that was typed in, and hands it back', () => {
    const form = open({}, { total: 1 });
    const total = form.field(Order.total);
    total.input('02');
    const seen = [];
    total.subscribe(() => seen.push([total.text, total.readOnly, total.dirty]));
    const release = form.use(library({ total: computed(Order.total, [], () => 2) }));
    release();
    expect(seen).toEqual([
      ['2', true, false],
      ['2', false, true],
    ]);
  });

  test('does not hide that its row is data of the wrong shape', () => {
    const form = open({ amount: computed(Order.lines.amount, [], () => 1) }, { lines: [7] });
    expect(found(form)).toEqual(['type@lines.0']);
  });
});

test('a read-only list is not called changed for what is computed or irrelevant in it', () => {
  const rules = {
    locked: readOnlyWhen(Order.lines, [Order.locked], Boolean),
    amount: computed(Order.lines.amount, [], () => 1),
    tags: onlyWhen(Order.lines.tags, [], () => false),
  };
  const stored = { locked: true, lines: [{ sku: 'A', tags: ['old'] }] };
  const form = open(rules, stored);
  const verdicts = () => [found(form), found(validator(library(rules), Order).validate(form.value, { stored }))];
  expect(verdicts()).toEqual([[], []]);
  form.field('lines.0.sku').set('B');
  expect(verdicts()).toEqual([['readOnly@lines'], ['readOnly@lines']]);
});

describe('saving only what changed', () => {
  const saves = async (form) => (await form.submit(() => undefined, { only: 'changed' })).ok;
  const patched = (rules, stored, patch) => validator(library(rules), Order).validatePatch(stored, patch);

  test('a fault in a computed field is old until an edit changes its value', async () => {
    const rules = {
      total: computed(Order.total, [count(Order.lines)], (size) => size),
      never: rule([Order.total], () => 'No'),
    };
    const form = open(rules, { total: 9 });
    expect(await saves(form)).toBe(true);
    form.list(Order.lines).add({ sku: 'A' });
    expect(await saves(form)).toBe(false);
  });

  test('a rule that throws on the loaded record is an old fault', async () => {
    const form = open({ broken: rule([Order.note], (note) => note.trim() && undefined) }, {});
    expect([found(form), await saves(form)]).toEqual([['ruleFailed@note'], true]);
  });

  test('an old value of the wrong type blocks once it keeps a rule from judging an edit', async () => {
    const rules = { both: rule([Order.note, Order.total], () => undefined) };
    expect(found(await patched(rules, { total: 'many' }, { note: 'New' }))).toEqual(['type@total']);
    const form = open(rules, { total: 'many' });
    expect(await saves(form)).toBe(true);
    form.field(Order.note).set('New');
    expect(await saves(form)).toBe(false);
  });

  test('removing a row of an inner list is a change to the column that it was in', async () => {
    const never = rule([all(each(Order.lines.tags)), Order.total], () => 'No');
    const form = open({ never }, { lines: [{ sku: 'A', tags: ['x', 'y'] }] });
    form.list('lines.0.tags').remove(0);
    expect(await saves(form)).toBe(false);
  });

  test('a patch cannot pass off an edited row as its unchanged neighbour', async () => {
    const stored = { lines: [{ sku: 'A' }, { sku: null }] };
    expect(found(await patched({}, stored, { lines: [{ sku: null }, { sku: null }] }))).toEqual([
      'required@lines.0.sku',
    ]);
  });

  test('a row that was both moved and edited keeps its old faults to itself', async () => {
    const stored = { lines: [{ sku: null, amount: 1 }, { sku: 'B' }] };
    expect(found(await patched({}, stored, { lines: [{ sku: 'B' }, { sku: null, amount: 2 }] }))).toEqual([]);
  });
});
