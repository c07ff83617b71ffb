import { describe, expect, test, vi } from 'vitest';
import {
  all,
  choice,
  computed,
  count,
  createForm,
  decimal,
  dictionary,
  each,
  entity,
  error,
  filled,
  flag,
  integer,
  known,
  library,
  list,
  onlyWhen,
  optional,
  previous,
  requiredWhen,
  rule,
  text,
  unique,
  variant,
} from '../index.js';
import { Customer, found, Line, messages, Order } from './fixtures/orders.js';

function open(model, rules, data) {
  const form = createForm(library(rules), model, data);
  form.include('');
  return form;
}
const saved = async (form) => (await form.submit((value) => value)).result;

describe('rows', () => {
  const lines = [
    { sku: 'a', price: 1 },
    { sku: 'b', price: 2 },
    { sku: 'c', price: 3 },
    { sku: 'd', price: 4 },
  ];

  test("a row's handles, problems and typed text follow it when it moves", () => {
    const form = open(Order, {}, { customer: { surname: 'A' }, lines });
    const price = form.field('lines.0.price');
    const [told, toldOfPath] = [vi.fn(), vi.fn()];
    form.field('lines.1.sku').subscribe(told);
    form.field('lines.1.sku').subscribe(toldOfPath, { path: true });
    price.input('one');
    const list = form.list(Order.lines);
    const { key } = list.rows[0];
    list.move(0, 2);
    list.insert(0, { sku: 'z' });
    expect(form.value.lines.map(({ sku }) => sku)).toEqual(['z', 'b', 'c', 'a', 'd']);
    expect([price.path, price.text, list.rows[3].key, found(form)]).toEqual([
      'lines.3.price',
      'one',
      key,
      ['conversion@lines.3.price'],
    ]);
    expect([told.mock.calls.length, toldOfPath.mock.calls.length]).toEqual([0, 2]);
  });

  test('adding, moving or removing runs only the rules that it affects', () => {
    const [own, neighbour, size] = [vi.fn(), vi.fn(), vi.fn()];
    const rules = {
      own: rule([Line.price], own),
      neighbour: rule([Line.price, previous(Line.price)], neighbour),
      size: rule([count(Order.lines)], size),
    };
    const list = open(Order, rules, { lines }).list(Order.lines);
    const runsOf = (change) => {
      [own, neighbour, size].forEach((spy) => spy.mockClear());
      change();
      return [own, neighbour, size].map((spy) => spy.mock.calls.map(String).sort().join(' '));
    };
    expect(runsOf(() => list.insert(1, { price: 9 }))).toEqual(['9', '2,9 9,1', '5']);
    expect(runsOf(() => list.remove(1))).toEqual(['', '2,1', '4']);
    expect(runsOf(() => list.move(3, 0))).toEqual(['', '1,4 4,', '']);
    expect(runsOf(() => list.move(1, 1))).toEqual(['', '', '']);
  });

  test('a removed row ignores late events', () => {
    const form = open(Order, {}, { customer: { surname: 'A' }, lines });
    const sku = form.field('lines.0.sku');
    const release = sku.include();
    form.list(Order.lines).remove(0);
    const before = form.value;
    sku.input('');
    sku.blur();
    release();
    expect(form.value).toBe(before);
    expect([form.valid, sku.relevant]).toEqual([true, false]);
  });

  test('setting a list keeps the rows whose data it is given back', () => {
    const list = open(Order, {}, { lines }).list(Order.lines);
    const { rows } = list;
    list.set(list.value.toReversed().slice(1));
    expect(list.rows).toEqual([rows[2], rows[1], rows[0]]);
    expect(list.rows[0]).toBe(rows[2]);
  });

  test('a row that does not exist is an error', () => {
    const list = open(Order, {}, { lines }).list(Order.lines);
    for (const change of [() => list.remove(4), () => list.insert(5), () => list.move(0, -1), () => list.remove(0.5)])
      expect(change).toThrow(/lines has no row .*: it has 4/);
  });

  test('a rule can report on particular rows', () => {
    const dearest = rule([all(Line.price), Customer.creditLimit], (prices) =>
      prices.map((price, row) => (price > 3 ? error('Too dear', { row }) : undefined)),
    );
    const first = rule([Order.lines], () => [
      error('First', { row: 0, on: Line.sku }),
      error('Second', { on: '1.quantity' }),
    ]);
    const form = open(Order, { dearest, first }, { customer: { surname: 'A' }, lines });
    expect(found(form)).toEqual(['first@lines.0.sku', 'first@lines.1.quantity', 'dearest@lines.3.price']);
    form.list(Order.lines).move(3, 2);
    expect(form.list(Order.lines).rows.map((row) => row.valid)).toEqual([false, false, false, true]);
  });

  test('a list of values has field handles for rows, and each() names them', () => {
    const Plan = entity('Plan', { targets: list(text({ required: true })) });
    const short = rule([filled(each(Plan.targets))], (name) => (name.length > 3 ? 'Too long' : undefined));
    const form = open(Plan, { short, once: unique(each(Plan.targets)) }, { targets: ['a', 'a', 'long'] });
    form.list(Plan.targets).add();
    expect(found(form)).toEqual(['unique@targets.0', 'unique@targets.1', 'short@targets.2', 'required@targets.3']);
    form.list(Plan.targets).rows[1].input('b');
    expect(form.value.targets).toEqual(['a', 'b', 'long', null]);
  });

  test('a tree that is included whole checks parts that come later, at any depth', () => {
    const Part = entity('Part', {
      cost: decimal({ required: true }),
      parts: list(() => Part),
      spare: optional(() => Part),
    });
    const form = open(Part, {}, { cost: 1 });
    form.list(Part.parts).add({ cost: 1 }).list(Part.parts).add();
    form.field('spare.spare.cost').set(1);
    expect(found(form)).toEqual(['required@parts.0.parts.0.cost', 'required@spare.cost']);
  });
});

describe('a dictionary', () => {
  const Phase = entity('Phase', { parameters: dictionary(text({ maxLength: 2, required: true })) });

  test('has free keys, and asking for one does not add it', () => {
    const form = open(Phase, {}, { parameters: { 'a.b': 'long' } });
    const speed = form.field('parameters.speed');
    expect([form.value.parameters, found(form), form.dirty]).toEqual([
      { 'a.b': 'long' },
      ['maxLength@parameters.a\\.b'],
      false,
    ]);
    speed.input('fast');
    form.field('parameters.__proto__').set('ok');
    expect(form.at(Phase.parameters).keys).toEqual(['a.b', 'speed', '__proto__']);
    expect(form.problems).toHaveLength(2);
  });

  test('loses a key that is cleared or left out, and its handle lives on', () => {
    const form = open(Phase, {}, { parameters: { a: '1', b: '2' } });
    const a = form.field('parameters.a');
    a.input('');
    form.field(Phase.parameters).set({ c: '3' });
    expect([form.value.parameters, form.valid]).toEqual([{ c: '3' }, true]);
    form.reset();
    expect([a.value, form.value.parameters]).toEqual(['1', { a: '1', b: '2' }]);
  });
});

describe('an optional record', () => {
  const Card = entity('Card', { number: text({ required: true }), year: integer(), stored: flag() });
  const Payment = entity('Payment', { method: choice(['cash', 'card']), card: optional(Card) });

  test('is null, and its own rules sleep, while it is blank', () => {
    const outside = vi.fn();
    const form = open(
      Payment,
      { outside: rule([Payment.method, Card.stored], outside) },
      { card: { stored: false, number: '' } },
    );
    expect([form.value.card, form.valid, outside.mock.lastCall]).toEqual([null, true, [null, null]]);
    form.field(Card.year).set(0);
    expect([form.value.card, found(form), outside.mock.lastCall]).toEqual([
      { number: null, year: 0, stored: false },
      ['required@card.number'],
      [null, false],
    ]);
    form.field(Card.year).set(null);
    expect([form.value.card, form.valid]).toEqual([null, true]);
  });

  test('is not blank while it holds unconverted text', () => {
    const form = open(Payment, {});
    form.field(Card.year).input('soon');
    expect(found(form)).toEqual(['required@card.number', 'conversion@card.year']);
    form.at(Payment.card).set(null);
    expect([form.valid, form.field(Card.year).text]).toEqual([true, '']);
  });
});

describe('a variant', () => {
  const Person = entity('Person', { name: text(), born: integer({ required: true }) });
  const Company = entity('Company', { name: text(), vat: text({ required: true }) });
  const Policy = entity('Policy', {
    premium: decimal(),
    holder: variant('type', { person: Person, company: Company }, { required: true }),
  });

  test("checks and saves the chosen case alone, and keeps the other's values", async () => {
    const spy = vi.fn();
    const form = open(
      Policy,
      { spy: rule([Policy.premium, known(Person.born)], spy) },
      { holder: { type: 'person', name: 'A', born: 1990 } },
    );
    form.field(Policy.holder.type).set('company');
    expect([found(form), spy.mock.lastCall]).toEqual([['required@holder.vat'], [null, null]]);
    expect(form.field(Person.born)).toMatchObject({ value: 1990, relevant: false, present: false });
    form.field('holder.vat').set('DK1');
    expect((await saved(form)).holder).toEqual({ type: 'company', name: 'A', vat: 'DK1' });
    form.field(Policy.holder.type).set('person');
    expect((await saved(form)).holder).toEqual({ type: 'person', name: 'A', born: 1990 });
  });

  test('a name that two cases share keeps what was typed', () => {
    const form = open(Policy, {});
    expect(form.problems[0]).toMatchObject({ rule: 'Policy.holder.type.required', paths: ['holder.type'] });
    form.field(Policy.holder.type).set('person');
    form.field('holder.name').input('Typed');
    form.field(Policy.holder.type).set(null);
    form.field(Policy.holder.type).input('company');
    expect([form.field(Company.name).value, form.at(Policy.holder).keys]).toEqual(['Typed', ['type', 'name', 'vat']]);
  });
});

describe('layers', () => {
  const Deductible = entity('Deductible', { limit: integer({ max: 100 }) });
  const Quake = entity('Quake', { deductible: Deductible, depth: integer() });
  const Wind = entity('Wind', { deductible: Deductible });

  test('rules come and go, and those already there do not run again', () => {
    const base = vi.fn();
    const shared = rule([Order.total], base);
    const form = open(Order, { shared }, { customer: { surname: 'A' } });
    const extra = library({ shared, extra: rule([Order.total], () => 'Extra') });
    const [first, second] = [form.use(extra), form.use(extra)];
    first();
    expect(messages(form)).toEqual(['Extra']);
    second();
    expect([form.valid, base.mock.calls.length]).toEqual([true, 1]);
  });

  test('an entity comes with them, and its values outlast it', () => {
    const form = open(
      Order,
      { low: rule([filled(Deductible.limit)], (limit) => (limit < 5 ? 'Low' : undefined)) },
      { customer: { surname: 'A' }, total: 1 },
    );
    const deep = rule([filled(Quake.depth), filled(Order.total)], (depth, total) =>
      depth > total ? 'Deep' : undefined,
    );
    const release = form.use(library({ deep }), { at: 'settings', entity: Quake });
    expect(form.dirty).toBe(false);
    form.field(Deductible.limit).set(1);
    form.field(Quake.depth).set(2);
    expect(found(form)).toEqual(['deep@settings.depth+total', 'low@settings.deductible.limit']);
    expect(() => form.use(library(), { at: 'settings', entity: Wind })).toThrow("cannot go at 'settings'");
    release();
    expect([form.valid, form.dirty, form.value.settings]).toEqual([true, true, { deductible: { limit: 1 }, depth: 2 }]);
    expect(() => form.field(Quake.depth)).toThrow('bring it with form.use');
    form.use(library(), { at: 'settings', entity: Wind });
    expect([found(form), form.value.settings.depth]).toEqual([['low@settings.deductible.limit'], 2]);
  });

  test('a scope takes rules for itself alone', () => {
    const form = open(Order, {}, { customer: { surname: 'A' }, lines: [{ sku: 'a' }, { sku: 'b' }] });
    form.list(Order.lines).rows[1].use(library({ own: rule([Line.sku], () => 'no') }));
    expect(found(form)).toEqual(['own@lines.1.sku']);
    const priced = library({ price: computed(Line.price, [Line.quantity], (quantity) => quantity) });
    expect(() => form.list(Order.lines).rows[1].use(priced)).toThrow('holds for every row');
  });
});

test("typing through another case's handle for a shared name is not lost", async () => {
  const [Person, Company] = [entity('Person', { name: text() }), entity('Company', { name: text() })];
  const Policy = entity('Policy', { holder: variant('type', { person: Person, company: Company }) });
  const form = open(Policy, {}, { holder: { type: 'person', name: 'Old' } });
  const name = form.field('holder.name');
  form.field(Policy.holder.type).set('company');
  name.input('Typed');
  expect((await saved(form)).holder).toEqual({ type: 'company', name: 'Typed' });
  name.set('Set');
  expect(form.value.holder.name).toBe('Set');
  expect(() => Policy.holder.name).toThrow('Several cases of Policy.holder have "name"');
});

describe('a rule that reaches into a record of its own entity goes only as far as the data', () => {
  const Link = entity('Link', { own: integer(), other: integer(), next: optional(() => Link) });
  const data = { own: 1, next: { own: 2 } };
  const extend = (form) => form.field('next.next.own').set(3);

  test('a check that it hosts there', () => {
    const form = open(
      Link,
      { last: rule([Link.next.own, Link.own], (next) => (next === null ? 'Last' : undefined)) },
      data,
    );
    expect(found(form)).toEqual(['last@next.next.own+next.own']);
    extend(form);
    expect(found(form)).toEqual(['last@next.next.next.own+next.next.own']);
    form.at('next').set(null);
    expect(found(form)).toEqual(['last@next.own+own']);
  });

  test('declarations', () => {
    const rules = {
      follows: requiredWhen(Link.next.own, [Link.own], (own) => own === 2),
      copied: computed(Link.next.other, [Link.own], (own) => own),
      chained: onlyWhen(Link.other, [Link.next.own], (next) => next !== 3),
    };
    const form = open(Link, rules, data);
    expect([found(form), form.value.next.other]).toEqual([['required@next.next.own'], 1]);
    extend(form);
    expect([found(form), form.value.next.next.other, form.field('next.other').relevant]).toEqual([[], 2, false]);
  });

  test('unique', () => {
    const Chains = entity('Chains', { links: list(Link) });
    const form = open(Chains, { once: unique([Link.own, Link.next.own]) }, { links: [data, data] });
    expect(form.problems.map(({ code }) => code)).toEqual(['unique', 'unique']);
  });
});
