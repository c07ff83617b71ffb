import { describe, expect, test, vi } from 'vitest';
import {
  all,
  createForm,
  decimal,
  entity,
  explain,
  integer,
  known,
  library,
  list,
  previous,
  rule,
  text,
  validator,
} from '../index.js';
import { Address, Customer, found, Line, Order } from '../form/fixtures/orders.js';

const order = {
  total: 1,
  customer: { surname: 'A', creditLimit: 9 },
  billing: { country: 'DK', postcode: 'b' },
  shipping: { country: 'GB', postcode: 's' },
  lines: [
    { sku: 'x', price: 2 },
    { sku: 'y', price: 3 },
  ],
};

/** The arguments of each run of a rule. A form and a validator must agree on them. */
function runsOf(inputs, model = Order, data = order) {
  const check = vi.fn();
  const rules = library({ spy: rule(inputs, check) });
  const taken = () =>
    check.mock.calls
      .splice(0)
      .map((values) => JSON.stringify(values))
      .sort();
  createForm(rules, model, data).include('');
  const inForm = taken();
  validator(rules, model).validate(data);
  expect(taken()).toEqual(inForm);
  return inForm.map((values) => JSON.parse(values));
}

const Phase = entity('Phase', { minutes: integer() });
const Operation = entity('Operation', { limit: integer(), phases: list(Phase) });
const Recipe = entity('Recipe', { limit: integer(), operations: list(Operation) });
const recipe = {
  limit: 99,
  operations: [
    { limit: 7, phases: [{ minutes: 1 }, { minutes: 2 }] },
    { limit: 8, phases: [{ minutes: 3 }] },
  ],
};
const Part = entity('Part', { cost: decimal(), budget: decimal(), parts: list(() => Part) });
const tree = {
  cost: 1,
  budget: 10,
  parts: [
    { cost: 2, budget: 20, parts: [{ cost: 4, budget: 40 }] },
    { cost: 3, budget: 30 },
  ],
};

describe('which records a rule runs on', () => {
  test('an entity that is used twice: once for each', () => {
    expect(runsOf([Address.country, Address.postcode])).toEqual([
      ['DK', 'b'],
      ['GB', 's'],
    ]);
  });

  test('each address with its order, whatever the order of inputs', () => {
    expect(runsOf([Order.total, Address.country])).toEqual([
      [1, 'DK'],
      [1, 'GB'],
    ]);
    expect(runsOf([Address.country, Order.total])).toEqual([
      ['DK', 1],
      ['GB', 1],
    ]);
    expect(runsOf([Order.total, known(Address.country)])).toHaveLength(2);
  });

  test('two roles: once', () => {
    expect(runsOf([Order.billing.country, Order.shipping.country])).toEqual([['DK', 'GB']]);
  });

  test('a row and something outside the list: once for each row', () => {
    expect(runsOf([Line.price, Customer.creditLimit])).toEqual([
      [2, 9],
      [3, 9],
    ]);
    expect(runsOf([Order.lines.price, Order.lines.sku])).toEqual([
      [2, 'x'],
      [3, 'y'],
    ]);
    expect(runsOf([Order.total, known(Line.price)])).toEqual([
      [1, 2],
      [1, 3],
    ]);
  });

  test('a row with its whole list, or with the row before', () => {
    expect(runsOf([Line.price, all(Line.price)])).toEqual([
      [2, [2, 3]],
      [3, [2, 3]],
    ]);
    expect(runsOf([Line.price, previous(Line.price)])).toEqual([
      [2, null],
      [3, 2],
    ]);
  });

  test("a row's own list goes before another list of the same entity", () => {
    const Claim = entity('Claim', { kept: list(Line), returned: list(Line) });
    expect(runsOf([Line.price, all(Line.price)], Claim, { kept: [{ price: 1 }], returned: [{ price: 2 }] })).toEqual([
      [1, [1]],
      [2, [2]],
    ]);
  });

  test('a column: once, and with [] if there are no rows', () => {
    expect(runsOf([all(Line.price), Customer.creditLimit])).toEqual([[[2, 3], 9]]);
    expect(runsOf([all(Line.price), Customer.creditLimit], Order, { ...order, lines: [] })).toEqual([[[], 9]]);
  });

  test('nested lists: each operation with its own phases, the recipe with all', () => {
    expect(runsOf([all(Phase.minutes), Operation.limit], Recipe, recipe)).toEqual([
      [[1, 2], 7],
      [[3], 8],
    ]);
    expect(runsOf([all(Phase.minutes), Recipe.limit], Recipe, recipe)).toEqual([[[1, 2, 3], 99]]);
  });

  test('nothing but all: on the nearest record that has all its lists', () => {
    expect(runsOf([all(Phase.minutes)], Recipe, recipe)).toEqual([[[1, 2]], [[3]]]);
    expect(runsOf([all(Phase.minutes), all(Operation.limit)], Recipe, recipe)).toEqual([
      [
        [1, 2, 3],
        [7, 8],
      ],
    ]);
  });

  test('a tree: each part with its direct children', () => {
    expect(runsOf([Part.budget, all(Part.cost)], Part, tree)).toEqual([
      [10, [2, 3]],
      [20, [4]],
      [30, []],
      [40, []],
    ]);
  });

  test('a tree: a role leads from a part to each child', () => {
    expect(runsOf([Part.budget, Part.parts.cost], Part, tree)).toEqual([
      [10, 2],
      [10, 3],
      [20, 4],
    ]);
  });

  test('the nearest match wins', () => {
    const Agent = entity('Agent', { office: Address });
    const Deal = entity('Deal', { value: integer(), site: Address, agent: Agent });
    expect(createForm(library(), Deal).field(Address.country).path).toBe('site.country');
  });

  test('an entity that the model lacks: never, and that is no error', () => {
    expect(runsOf([Order.total, Phase.minutes])).toEqual([]);
    expect(runsOf([Order.total, all(Customer.creditLimit)])).toEqual([]);
  });
});

describe('a rule that cannot be bound', () => {
  const rules = library({ tied: rule([Line.price, Address.country], () => undefined) });

  test('harms no other screen, and fails once its fields are all present', () => {
    const onError = vi.fn();
    const form = createForm(rules, Order, order, { onError });
    form.include(Line.price);
    expect([form.valid, onError.mock.calls.length]).toEqual([true, 0]);
    const release = form.include(Order.billing);
    expect(found(form)).toEqual(['ruleFailed@']);
    expect(onError.mock.calls[0][0].message).toMatch(
      /tied.*Address\.country is in two places in Order: billing and shipping/,
    );
    expect(explain(form).find(({ rule: id }) => id === 'tied').active).toBe(false);
    release();
    expect(form.valid).toBe(true);
  });

  test('is refused by a validator that has its fields', () => {
    expect(() => validator(rules, Order).validate(order)).toThrow('billing and shipping');
    expect(validator(rules, Order, { fields: [Line.price] }).validate(order).valid).toBe(true);
  });

  test('two lists side by side give no record to run on either', () => {
    const Note = entity('Note', { text: text() });
    const onError = vi.fn();
    const model = entity('Both', { lines: list(Line), notes: list(Note) });
    const form = createForm(
      library({ crossed: rule([Line.sku, Note.text], () => undefined) }),
      model,
      { lines: [{ sku: 'a' }], notes: [{}] },
      { onError },
    );
    form.include(model);
    expect(onError.mock.calls[0][0].message).toContain('Line.sku is at lines.sku, Note.text is at notes.text');
  });
});

describe('targets', () => {
  const form = createForm(library(), Order, order);

  test('a field, a role and a path give the same handle', () => {
    expect(form.at(Order.shipping).field(Address.country)).toBe(form.field(Order.shipping.country));
    expect(form.field('shipping.country')).toBe(form.at('shipping').field('country'));
    expect(form.field(Customer.surname).path).toBe('customer.surname');
  });

  test('a scope looks outward', () => {
    const row = form.list(Order.lines).rows[1];
    expect(
      [Line.sku, Order.lines.price, Customer.creditLimit, 'total'].map((target) => row.field(target).path),
    ).toEqual(['lines.1.sku', 'lines.1.price', 'customer.creditLimit', 'total']);
  });

  test('a wrong one says what to write instead', () => {
    expect(() => form.field(Address.country)).toThrow(
      /Address\.country is in two places in Order: billing and shipping\.\nName one/,
    );
    expect(() => form.include(Address.country)).toThrow('billing and shipping');
    expect(() => form.field(Line.sku)).toThrow('lines.sku is in a list');
    expect(() => form.field('lines.sku')).toThrow('lines.sku is in a list');
    expect(() => form.field('customer.surnam')).toThrow('customer has no "surnam". It has: surname, creditLimit');
    expect(() => form.field('lines.2.sku')).toThrow('lines has no "2"');
    expect(() => form.field('total.x')).toThrow('total has no "x"');
    expect(() => form.field(Phase.minutes)).toThrow('Phase.minutes is not in Order');
    expect(() => form.field(undefined)).toThrow('Expected a field');
    expect(() => form.at(Order.total)).toThrow('total is a field');
    expect(() => form.list(Order.billing)).toThrow('billing is not a list');
  });

  test('an include with one wrong target includes nothing', () => {
    expect(() => form.include(Order.total, 'nope')).toThrow('nope');
    expect(form.field(Order.total).present).toBe(false);
  });
});
