import { describe, expect, test } from 'vitest';
import {
  all,
  asyncRule,
  computed,
  context,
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
  rule,
  text,
  variant,
} from '../index.js';
import { found } from './fixtures/orders.js';

const Line = entity('Line', { price: integer(), remark: text(), tags: list(text()) });
const Order = entity('Order', {
  note: text(),
  total: integer(),
  discount: integer(),
  member: flag(),
  onSale: flag(),
  lines: list(Line),
  extras: dictionary(text()),
});
const stored = {
  total: 5,
  discount: 1,
  lines: [{ price: 1, tags: ['new'] }, { price: 2 }, { price: 3 }],
  extras: { colour: 'red', size: 'L' },
};
const Today = context('today');
const CHANGED = { only: 'changed' };

function open(rules, data = stored, model = Order) {
  const form = createForm(library(rules), model, data, { onError: () => undefined });
  form.include('');
  return form;
}

const saves = async (form, options) => (await form.submit(() => 'Saved', options)).ok;
const refusing = (inputs, options) => rule(inputs, () => 'No', { id: 'no', ...options });
const set = (path, value) => (form) => form.field(path).set(value);
const addLine = (form) => form.list('lines').add({ price: 4 });
const removeLine = (form) => form.list('lines').remove(2);
const broken = () => {
  throw new Error('Broken');
};

describe('saving only what changed', () => {
  const prices = [all(Line.price)];
  const extras = [all(each(Order.extras))];

  test.each([
    ['a column', 'one of its values changes', prices, set('lines.1.price', 9)],
    ['a column', 'a row is removed', prices, removeLine],
    ['a count', 'a row is added', [count(Order.lines)], addLine],
    ['a count', 'a row is removed', [count(Order.lines)], removeLine],
    ['a dictionary’s size', 'an entry is added', [count(Order.extras)], set('extras.fit', 'slim')],
    ['a dictionary’s size', 'an entry is removed', [count(Order.extras)], set('extras.size', undefined)],
    ['a dictionary’s values', 'an entry is removed', extras, set('extras.size', undefined)],
  ])('an old fault in %s blocks once %s', async (_input, _edit, inputs, edit) => {
    const form = open([refusing(inputs)]);
    edit(form);
    expect(await saves(form, CHANGED)).toBe(false);
  });

  test.each([
    ['a column', 'another column changes', prices, set('lines.1.remark', 'Gift')],
    ['a column', 'a list inside a row grows', prices, (form) => form.list('lines.0.tags').add('red')],
    ['a count', 'a row is edited', [count(Order.lines)], set('lines.1.price', 9)],
    ['a dictionary’s size', 'an entry is edited', [count(Order.extras)], set('extras.size', 'M')],
    ['neighbouring rows', 'another column changes', [Line.price, previous(Line.price)], set('lines.1.remark', 'Gift')],
    ['a rule with a context', 'another field changes', [Order.total, Today], set('note', 'Hello')],
  ])('an old fault in %s does not block when %s', async (_input, _edit, inputs, edit) => {
    const form = open([refusing(inputs)]);
    form.provide(Today, '2030-01-01');
    edit(form);
    expect([form.valid, await saves(form, CHANGED)]).toEqual([false, true]);
  });

  test('moving a row is a change to a rule that reads the row before, and moving it back is none', async () => {
    const rising = rule([Line.price, previous(Line.price)], (price, before) => (price < before ? 'Lower' : undefined));
    const form = open([rising], { lines: [{ price: 2 }, { price: 1 }, { price: 3 }] });
    form.list('lines').move(2, 0);
    expect(await saves(form, CHANGED)).toBe(false);
    form.list('lines').move(0, 2);
    expect([form.valid, await saves(form, CHANGED)]).toEqual([false, true]);
  });

  test('moving the rows of an inner list is a change to a rule that reads the row before there', async () => {
    const Plan = entity('Plan', { stages: list(Order) });
    const rising = rule([Line.price, previous(Line.price)], (price, before) => (price < before ? 'Lower' : undefined));
    const form = open([rising], { stages: [stored] }, Plan);
    form.list('stages.0.lines').move(2, 0);
    expect(await saves(form, CHANGED)).toBe(false);
  });

  test('a list that a rule only puts its problem on may change', async () => {
    const form = open([refusing([Order.total], { on: Order.lines })]);
    addLine(form);
    expect([found(form), await saves(form, CHANGED)]).toEqual([['no@lines'], true]);
  });

  test('a loaded value of the wrong type blocks only once it holds back a rule that reads a change', async () => {
    const rules = [rule([Order.total, Order.discount], () => undefined), refusing([Order.note])];
    const form = open(rules, { total: 'five', discount: 1 });
    expect(await saves(form, CHANGED)).toBe(true);
    form.field('discount').set(2);
    expect(await saves(form, CHANGED)).toBe(false);
  });
});

describe('relevance and computed fields in an old record', () => {
  const forMembers = onlyWhen(Order.discount, [Order.member], (member) => member);
  const inSales = onlyWhen(Order.discount, [Order.onSale], (onSale) => onSale);
  const readsDiscount = refusing([Order.total, known(Order.discount)]);

  test('a field that becomes irrelevant has changed, until it is relevant again', async () => {
    const form = open([forMembers, readsDiscount], { ...stored, member: true });
    form.field('member').set(false);
    expect(await saves(form, CHANGED)).toBe(false);
    form.field('member').set(true);
    expect(await saves(form, CHANGED)).toBe(true);
  });

  test('a field that was irrelevant has not changed when a second test hides it too', async () => {
    const form = open([forMembers, inSales, readsDiscount], { ...stored, member: false, onSale: true });
    form.field('onSale').set(false);
    expect(await saves(form, CHANGED)).toBe(true);
  });

  test('the loaded value of a field stays as it was when the field becomes relevant', async () => {
    const form = open([forMembers, refusing([Order.total, initial(Order.discount)])], { ...stored, member: false });
    form.field('member').set(true);
    expect([form.valid, await saves(form, CHANGED)]).toEqual([false, true]);
  });

  test('a computed field has changed only while it differs from what was computed at loading', async () => {
    const form = open([computed(Order.discount, [Order.total], (total) => total * 2), refusing([Order.discount])]);
    form.field('total').set(6);
    expect(await saves(form, CHANGED)).toBe(false);
    form.field('total').set(5);
    expect(await saves(form, CHANGED)).toBe(true);
  });
});

describe('records that counted for nothing when they were loaded', () => {
  const Address = entity('Address', { street: text({ required: true }), town: text() });
  const Person = entity('Person', { born: text({ required: true }), nickname: text() });
  const Company = entity('Company', { vat: text({ required: true }) });
  const Policy = entity('Policy', {
    site: Address,
    postal: optional(Address),
    holder: variant('type', { person: Person, company: Company }),
  });
  const person = { holder: { type: 'person' } };

  test.each([
    ['blocks in an optional record that has just been started', {}, set('postal.town', 'Ely'), false],
    [
      'is an old fault in an optional record that had data',
      { postal: { town: 'Rye' } },
      set('postal.town', 'Ely'),
      true,
    ],
    ['is an old fault in a record that is always there', {}, set('site.town', 'Ely'), true],
    ['blocks in a case that has just been chosen', person, set('holder.type', 'company'), false],
    ['is an old fault in the case that was loaded', person, set('holder.nickname', 'Ada'), true],
  ])('an empty required field %s', async (_name, data, edit, ok) => {
    const form = open([], data, Policy);
    edit(form);
    expect([form.valid, await saves(form, CHANGED)]).toEqual([false, ok]);
  });

  test('a fault of the loaded case is old though the tag is not on screen', async () => {
    const form = createForm(library(), Policy, person);
    form.include(Person.born);
    expect([found(form), await saves(form, CHANGED)]).toEqual([['required@holder.born'], true]);
  });
});

describe('a check that failed', () => {
  test('is an old fault when a plain rule throws on what was loaded', async () => {
    const form = open([rule([Order.total], broken)]);
    expect([found(form), await saves(form, CHANGED)]).toEqual([['ruleFailed@total'], true]);
  });

  test('blocks a draft, though its field is empty', async () => {
    expect(await saves(open([rule([Order.note], broken)]), { partial: true })).toBe(false);
  });

  test.each([
    ['a computed field that throws', computed(Order.discount, [Order.total], broken)],
    ['a slow check that rejects', asyncRule([Order.total], broken)],
    ['a rule that lacks its context', rule([Order.total, Today], () => undefined)],
  ])('blocks an unchanged record when it is %s', async (_name, failing) => {
    const form = open([failing]);
    await saves(form);
    expect(await saves(form, CHANGED)).toBe(false);
  });
});

describe('saving a draft', () => {
  const Basket = entity('Basket', { name: text({ required: true }), items: list(text(), { minItems: 2 }) });

  test('a problem of several fields does not block while one of them is empty', async () => {
    const form = open([refusing([Order.total, Order.note])]);
    expect(await saves(form, { partial: true })).toBe(true);
    form.field('note').set('Hello');
    expect(await saves(form, { partial: true })).toBe(false);
  });

  test('a list is empty while it has no rows', async () => {
    const form = open([refusing([Basket.items])], {}, Basket);
    expect(await saves(form, { partial: true })).toBe(true);
    form.list('items').add('tea');
    expect(await saves(form, { partial: true })).toBe(false);
  });

  test('shows the problems that block it, and no others', async () => {
    const form = open([], { items: ['tea'] }, Basket);
    await saves(form, { partial: true });
    expect(form.shown.map(({ code }) => code)).toEqual(['minItems']);
  });
});

test.each([{ partial: true }, CHANGED])(
  'a problem reported during the checks blocks a submit with %o',
  async (options) => {
    const form = open([asyncRule([Order.total], () => undefined)]);
    form.field('total').set(6);
    const saved = saves(form, options);
    form.report([{ paths: ['note'], message: 'Locked' }]);
    expect(await saved).toBe(false);
  },
);
