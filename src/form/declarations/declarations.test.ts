import { describe, expect, test, vi } from 'vitest';
import {
  all,
  allowed,
  asyncAllowed,
  choice,
  choices,
  computed,
  createForm,
  decimal,
  entity,
  filled,
  flag,
  integer,
  known,
  library,
  list,
  onlyWhen,
  previous,
  readOnlyWhen,
  references,
  requiredWhen,
  rule,
  text,
  unique,
} from '../../index.js';
import { Address, Customer, found, Line, Order } from '../fixtures/orders.js';

const sum = (numbers) => numbers.reduce((total, number) => total + (number ?? 0), 0);

function open(model, rules, data, ...fields) {
  const form = createForm(library(rules), model, data);
  form.include(...(fields.length > 0 ? fields : ['']));
  return form;
}

describe('onlyWhen', () => {
  const cash = onlyWhen([Order.customer, Order.lines], [Order.paymentType], (type) => type !== 'cash');

  test('an irrelevant field is absent, null to others and emptied when saved, but keeps its value', async () => {
    const spy = vi.fn();
    const form = open(
      Order,
      { cash, spy: rule([Order.total, known(Customer.creditLimit)], spy) },
      { customer: { creditLimit: 5 }, lines: [{}] },
    );
    expect(form.problems).toHaveLength(2);
    form.field(Order.paymentType).set('cash');
    expect([form.valid, spy.mock.lastCall, form.value.customer.creditLimit]).toEqual([true, [null, null], 5]);
    expect(form.field(Customer.creditLimit)).toMatchObject({ value: 5, relevant: false, present: false });
    expect((await form.submit((value) => value)).result).toMatchObject({ customer: { creditLimit: null }, lines: [] });
    form.field(Order.paymentType).set('creditCard');
    expect([form.problems.length, spy.mock.lastCall]).toEqual([2, [null, 5]]);
  });

  test('every test must hold, and one that reads an irrelevant field sees null', () => {
    const rules = {
      postcode: onlyWhen(Order.billing.postcode, [filled(Customer.creditLimit)], () => true),
      cash,
      total: onlyWhen(Order.billing, [Order.total], (total) => total !== 0),
    };
    const form = open(Order, rules, { customer: { creditLimit: 5 }, total: 0 }, Order.total);
    const postcode = form.field(Order.billing.postcode);
    expect(postcode.relevant).toBe(false);
    form.field(Order.total).set(1);
    expect(postcode.relevant).toBe(true);
    form.field(Order.paymentType).set('cash');
    expect(postcode.relevant).toBe(false);
  });
});

test("requiredWhen is a rule, and the handle's required, on screen or off", () => {
  const form = createForm(
    library({ uk: requiredWhen(Address.postcode, [Address.country], (country) => country === 'GB') }),
    Order,
  );
  const postcode = form.field(Order.billing.postcode);
  const told = vi.fn();
  postcode.subscribe(told);
  form.field(Order.billing.country).set('GB');
  expect([postcode.required, form.field(Order.shipping.postcode).required, form.valid, told.mock.calls.length]).toEqual(
    [true, false, true, 1],
  );
  postcode.include();
  expect(form.problems).toMatchObject([
    { rule: 'uk', code: 'required', message: 'Postcode is required', paths: ['billing.postcode'] },
  ]);
});

test('readOnlyWhen marks the handles, and a changed value is an error', () => {
  const locked = readOnlyWhen([Order.total, Order.billing], [Order.paymentType], (type) => type === 'cash');
  const form = open(Order, { locked }, { paymentType: 'cash', total: 1, customer: { surname: 'A' } });
  expect([
    form.valid,
    form.field(Order.total).readOnly,
    form.field(Order.billing.postcode).readOnly,
    form.field(Order.shipping.postcode).readOnly,
  ]).toEqual([true, true, true, false]);
  form.field(Order.total).set(2);
  form.field(Order.billing.postcode).set('1');
  expect(found(form)).toEqual(['readOnly@total', 'readOnly@billing']);
  form.field(Order.paymentType).set(null);
  expect([form.valid, form.field(Order.total).readOnly]).toEqual([true, false]);
});

describe('allowed', () => {
  const Run = entity('Run', {
    peril: choice(['quake', 'wind']),
    region: choice(['AK', 'EU', 'IN'], { labels: { AK: 'Alaska' } }),
    also: choices(['AK', 'EU']),
    model: text(),
  });
  const regionsFor = (peril) => (peril === 'quake' ? ['AK', 'IN'] : ['EU']);

  test('gives the options, and flags a value that is no longer among them without clearing it', () => {
    const rules = {
      regions: allowed(Run.region, [filled(Run.peril)], regionsFor),
      also: allowed(Run.also, [filled(Run.peril)], regionsFor),
    };
    const form = open(Run, rules, { region: 'AK', also: ['AK'] }, Run.region, Run.also);
    const region = form.field(Run.region);
    expect([region.options, region.optionLabel('AK'), region.optionLabel('EU')]).toEqual([
      ['AK', 'EU', 'IN'],
      'Alaska',
      'EU',
    ]);
    form.field(Run.peril).set('quake');
    expect([region.options, form.field(Run.also).options, form.valid]).toEqual([['AK', 'IN'], ['AK'], true]);
    expect(region.options).toBe(region.options);
    form.field(Run.peril).set('wind');
    expect([region.value, found(form)]).toEqual(['AK', ['allowed@region', 'allowed@also']]);
  });

  test('can get them from a server, which is asked only when an input changes', async () => {
    const load = vi.fn(async (peril) => [`${peril} 1`, `${peril} 2`]);
    const form = open(Run, { models: asyncAllowed(Run.model, [filled(Run.peril)], load) }, { peril: 'quake' });
    const model = form.field(Run.model);
    expect([model.options, model.pending]).toEqual([[], true]);
    await form.settled();
    model.set('quake 2');
    expect([model.options, form.valid, load.mock.calls.length]).toEqual([['quake 1', 'quake 2'], true, 1]);
    form.field(Run.peril).set('wind');
    await form.settled();
    expect([model.options, found(form)]).toEqual([['wind 1', 'wind 2'], ['allowed@model']]);
  });
});

describe('computed', () => {
  const Row = entity('Row', { quantity: integer(), price: decimal(), amount: decimal(), running: decimal() });
  const Bill = entity('Bill', { rows: list(Row), net: decimal(), gross: decimal({ max: 100 }), taxed: flag() });

  test('fills fields in dependency order, each once, before rules run', () => {
    const gross = vi.fn((net, amounts) => net + sum(amounts) / 4);
    const check = vi.fn();
    const rules = {
      check: rule([Bill.gross, Row.quantity], check),
      gross: computed(Bill.gross, [Bill.net, all(Row.amount)], gross),
      net: computed(Bill.net, [all(Row.amount)], sum),
      amount: computed(Row.amount, [filled(Row.quantity), filled(Row.price)], (quantity, price) => quantity * price),
    };
    const form = open(Bill, rules, { rows: [{ quantity: 2, price: 10 }], gross: 7 });
    expect([form.value.gross, form.dirty, form.field(Bill.gross).readOnly]).toEqual([25, false, true]);
    form.field('rows.0.quantity').set(20);
    expect([found(form), gross.mock.calls.length, check.mock.calls]).toEqual([
      ['max@gross'],
      2,
      [
        [25, 2],
        [250, 20],
      ],
    ]);
    expect(() => form.field(Bill.gross).set(1)).toThrow('gross is computed');
    form.reset();
    expect(form.value.gross).toBe(25);
  });

  test('may read itself in the row before', () => {
    const running = computed(
      Row.running,
      [previous(Row.running), Row.amount],
      (before, amount) => (before ?? 0) + amount,
    );
    const form = open(Bill, { running }, { rows: [{ amount: 1 }, { amount: 2 }, { amount: 4 }] });
    form.list(Bill.rows).move(2, 0);
    expect(form.value.rows.map((row) => row.running)).toEqual([4, 5, 7]);
  });

  test('may read itself in the children of a tree', () => {
    const Part = entity('Part', { cost: decimal(), total: decimal(), parts: list(() => Part) });
    const form = open(
      Part,
      { total: computed(Part.total, [Part.cost, all(Part.total)], (cost, totals) => cost + sum(totals)) },
      { cost: 1, parts: [{ cost: 2 }] },
    );
    form.list('parts.0.parts').add({ cost: 4, parts: [{ cost: 8 }] });
    expect(form.value.total).toBe(15);
  });

  test('a cycle is an error, even in a list without rows, and a layer that brings one is not kept', () => {
    const price = computed(Row.price, [Row.amount], (amount) => amount);
    const amount = computed(Row.amount, [Row.price], (value) => value);
    expect(() => createForm(library({ price, amount }), Bill)).toThrow(
      'cycle: price (rows.price), amount (rows.amount)',
    );
    expect(() => createForm(library({ own: onlyWhen(Bill.taxed, [Bill.taxed], Boolean) }), Bill)).toThrow('cycle');
    const form = open(Bill, { price }, { rows: [{ amount: 1 }] });
    expect(() => form.use(library({ amount }))).toThrow('cycle');
    form.field('rows.0.amount').set(2);
    expect(form.value.rows[0].price).toBe(2);
  });

  test('a field that would be computed once for each row is an error', () => {
    expect(() => createForm(library({ net: computed(Bill.net, [Row.price], (price) => price) }), Bill)).toThrow(
      'net would be computed more than once',
    );
  });
});

describe('unique', () => {
  const order = (lines) => ({ customer: { surname: 'A' }, lines });

  test('flags each row that shares a key, and clears the last when it is alone', () => {
    const form = open(
      Order,
      { once: unique(Line.sku, { ignoreCase: true }) },
      order([{ sku: 'a' }, { sku: 'A' }, { sku: 'b' }, { sku: 'a' }]),
    );
    expect(found(form)).toEqual(['unique@lines.0.sku', 'unique@lines.1.sku', 'unique@lines.3.sku']);
    form.list(Order.lines).remove(1);
    form.field('lines.2.sku').set('B');
    expect(found(form)).toEqual(['unique@lines.1.sku', 'unique@lines.2.sku']);
  });

  test('a row that is off screen counts, but is not flagged', () => {
    expect(found(open(Order, { once: unique(Line.sku) }, order([{ sku: 'a' }, { sku: 'a' }]), 'lines.1.sku'))).toEqual([
      'unique@lines.1.sku',
    ]);
  });

  test('a key of several parts is ignored while one is empty', () => {
    const lines = [
      { sku: 'a', quantity: 1 },
      { sku: 'a', quantity: 1 },
      { sku: 'a', quantity: 2 },
      { sku: 'a' },
      { sku: 'a' },
    ];
    expect(found(open(Order, { once: unique([Line.sku, Line.quantity]) }, order(lines)))).toEqual([
      'unique@lines.0.sku+lines.0.quantity',
      'unique@lines.1.sku+lines.1.quantity',
    ]);
    expect(
      found(open(Order, { once: unique([Line.sku, Line.quantity], { on: Line.price }) }, order(lines), Line.price)),
    ).toEqual(['unique@lines.0.price', 'unique@lines.1.price']);
  });

  test('each list has its own keys', () => {
    const Book = entity('Book', { orders: list(Order) });
    expect(
      open(Book, { once: unique(Line.sku) }, { orders: [order([{ sku: 'a' }]), order([{ sku: 'a' }])] }).valid,
    ).toBe(true);
  });
});

test('references follows the rows that are referred to', () => {
  const Driver = entity('Driver', { id: integer() });
  const Vehicle = entity('Vehicle', { driverId: integer() });
  const Fleet = entity('Fleet', { drivers: list(Driver), vehicles: list(Vehicle) });
  const data = { drivers: [{ id: 1 }, { id: 1 }], vehicles: [{ driverId: 1 }, { driverId: 2 }, {}] };
  const form = open(Fleet, { known: references(Vehicle.driverId, Driver.id) }, data, Vehicle.driverId);
  expect(found(form)).toEqual(['references@vehicles.1.driverId']);
  form.field('drivers.1.id').set(2);
  expect(found(form)).toEqual([]);
  form.list(Fleet.drivers).remove(0);
  expect(found(form)).toEqual(['references@vehicles.0.driverId']);
  form.list(Fleet.drivers).add({ id: 1 });
  expect(found(form)).toEqual([]);
});
