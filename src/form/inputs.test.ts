import { describe, expect, test, vi } from 'vitest';
import {
  all,
  computed,
  context,
  count,
  createForm,
  decimal,
  entity,
  flag,
  initial,
  integer,
  known,
  library,
  list,
  onlyWhen,
  previous,
  rule,
  text,
} from '../index.js';
import { Customer, found, Line, Order } from './fixtures/orders.js';

const Phase = entity('Phase', { minutes: integer(), heat: integer() });
const Setup = entity('Setup', { heat: integer() });
const Operation = entity('Operation', { skipped: flag(), limit: integer(), setup: Setup, phases: list(Phase) });
const Recipe = entity('Recipe', { name: text(), operations: list(Operation) });

/** A form with one rule that passes, and the arguments of each of its runs. */
function watch(inputs, data, { model = Order, shown = [model], rules = [], on } = {}) {
  const check = vi.fn();
  const form = createForm(library([rule(inputs, check, { on }), ...rules]), model, data);
  form.include(...shown);
  return { form, calls: check.mock.calls };
}

describe('what a rule receives', () => {
  test.each([
    ['its own record', Order.paymentType],
    ['another record', Customer.surname],
  ])('a field in %s that is only named in `on` is no argument', (_, on) => {
    const { calls } = watch([Order.total], { total: 5, paymentType: 'cash', customer: { surname: 'Ng' } }, { on });
    expect(calls).toEqual([[5]]);
  });

  test('a rule sleeps until its context is provided', () => {
    const today = context('today');
    const { form, calls } = watch([Order.total, today], { total: 5 });
    expect(calls).toEqual([]);
    form.provide(today, 'Monday');
    expect(calls).toEqual([[5, 'Monday']]);
  });

  test('a rule sleeps while a field beside it, or in a record that the data lacks, is off screen', () => {
    const beside = watch([Order.total, Order.paymentType], { total: 5 }, { shown: [Order.total] });
    const beneath = watch([Order.total, Customer.surname], { total: 5 }, { shown: [Order.total] });
    expect([beside.calls, beneath.calls]).toEqual([[], []]);
  });

  test('a rule on a row sleeps in the rows that lack its second field, though another row shows it', () => {
    const data = { operations: [{ limit: 1 }, { limit: 2 }] };
    const { form, calls } = watch([Operation.limit, Operation.setup.heat], data, {
      model: Recipe,
      shown: ['operations.0.setup.heat', Operation.limit],
    });
    form.field('operations.1.limit').set(3);
    expect(calls).toEqual([[1, null]]);
  });

  test.each([
    ['missing', undefined],
    ['empty text', ''],
    ['of the wrong type', 'ten'],
  ])('an initial value that was %s is null', (_, total) => {
    expect(watch([Order.paymentType, initial(Order.total)], { total }).calls).toEqual([[null, null]]);
  });

  test('a record comes with its irrelevant fields emptied', () => {
    const rules = [onlyWhen(Customer.creditLimit, [Order.total], (total) => total > 0)];
    const { calls } = watch([Order.customer], { customer: { surname: 'Ng', creditLimit: 9 } }, { rules });
    expect(calls).toEqual([[{ surname: 'Ng', creditLimit: null }]]);
  });

  test('a rule can read a list and one of its columns together', () => {
    const { calls } = watch([Order.lines, all(Line.price)], { lines: [{ price: 2 }] });
    expect(calls).toEqual([[[{ sku: null, quantity: null, price: 2 }], [2]]]);
  });

  test('a rule that sorts its column does not reorder it for the next rule', () => {
    const seen = [];
    const rules = library([
      rule([all(Line.price)], (prices) => void prices.sort()),
      rule([all(Line.price)], (prices) => void seen.push([...prices])),
    ]);
    createForm(rules, Order, { lines: [{ price: 2 }, { price: 1 }] }).include(Order);
    expect(seen).toEqual([[2, 1]]);
  });

  test('a column leaves out the rows of a list that is irrelevant', () => {
    const rules = [onlyWhen(Operation.phases, [Operation.skipped], (skipped) => !skipped)];
    const data = { operations: [{ phases: [{ minutes: 1 }] }, { skipped: true, phases: [{ minutes: 2 }] }] };
    const { calls } = watch([all(Phase.minutes), Recipe.name], data, { model: Recipe, rules });
    expect(calls).toEqual([[[1], null]]);
  });
});

describe('a value that cannot be used', () => {
  test('one that is set with the wrong type is a type problem', () => {
    const { form, calls } = watch([Order.total], { total: 5 }, { shown: [Order.total] });
    form.field(Order.total).set('ten');
    expect([found(form), calls]).toEqual([['type@total'], [[5]]]);
  });

  test('each one that holds a rule back is listed, though it is off screen', () => {
    const inputs = [Order.paymentType, known(Order.total), known(Customer.creditLimit)];
    const { form } = watch(inputs, { total: 'x', customer: { creditLimit: 'y' } }, { shown: [Order.paymentType] });
    expect(found(form)).toEqual(['type@total', 'type@customer.creditLimit']);
  });

  test('does not hold back a rule that reads only what the field was loaded with', () => {
    const { form, calls } = watch([Order.paymentType, initial(Order.total)], { total: 5 });
    form.field(Order.total).input('x');
    form.field(Order.paymentType).set('cash');
    expect(calls.at(-1)).toEqual(['cash', 5]);
  });

  test.each([
    ['its record', Order.customer, { customer: { creditLimit: 'x' } }, 'customer.creditLimit'],
    ['its list', Order.lines, { lines: [{}, { price: 'x' }] }, 'lines.1.price'],
    ['its column', all(Line.price), { lines: [{}, { price: 'x' }] }, 'lines.1.price'],
    ['all rows', all(Order.lines), { lines: [{}, { price: 'x' }] }, 'lines.1.price'],
  ])('holds back a rule that reads %s', (_, input, data, path) => {
    const { form, calls } = watch([Order.total, known(input)], data, { shown: [Order.total] });
    expect([calls, found(form)]).toEqual([[], [`type@${path}`]]);
    form.field(path).set(1);
    expect([calls.length, found(form)]).toEqual([1, []]);
  });

  test('holds back a rule that reads its record from the next row', () => {
    const data = { operations: [{ limit: 1, setup: { heat: 'x' } }, { limit: 2 }] };
    const inputs = [Operation.limit, known(previous(Operation.setup))];
    const { form, calls } = watch(inputs, data, { model: Recipe, shown: [Operation.limit] });
    expect([calls, found(form)]).toEqual([[[1, null]], ['type@operations.0.setup.heat']]);
  });

  test.each([
    ['another column', all(Line.price), [1]],
    ['the number of rows', count(Order.lines), 1],
  ])('does not hold back a rule that reads %s', (_, input, value) => {
    expect(watch([input], { lines: [{ price: 1, quantity: 'x' }] }).calls).toEqual([[value]]);
  });

  test.each([
    ['the field', Customer.creditLimit, null],
    ['its record', Order.customer, { surname: 'Ng', creditLimit: null }],
  ])('while irrelevant it is null to a rule that reads %s', (_, input, value) => {
    const rules = [onlyWhen(Customer.creditLimit, [Order.total], (total) => total > 0)];
    const { calls } = watch([Order.total, known(input)], { customer: { surname: 'Ng', creditLimit: 'x' } }, { rules });
    expect(calls).toEqual([[null, value]]);
  });

  describe('in a list within a list', () => {
    const open = (phases) =>
      watch(
        [Recipe.name, known(all(Phase.minutes))],
        { operations: [{ phases: [{ minutes: 1 }] }, { phases }] },
        { model: Recipe, shown: [Recipe.name] },
      );

    test('an inner list that is no list holds back the whole column', () => {
      const { form, calls } = open('none');
      expect([calls, found(form)]).toEqual([[], ['type@operations.1.phases']]);
    });

    test('a bad value in another column does not', () => {
      expect(open([{ minutes: 2, heat: 'x' }]).calls).toEqual([[null, [1, 2]]]);
    });
  });

  test('an entity that was brought and released leaves none behind in its record', () => {
    const { form, calls } = watch([Order.customer], { customer: { surname: 'Ng' } });
    form.use(library(), { at: 'customer.card', entity: entity('Card', { number: text() }) })();
    form.field(Customer.surname).set('Li');
    expect(calls.at(-1)).toEqual([{ surname: 'Li', creditLimit: null }]);
  });
});

describe('what a declaration receives', () => {
  const Item = entity('Item', { price: decimal(), weight: decimal() });
  const Basket = entity('Basket', { note: text(), fee: decimal(), gift: Item, items: list(Item) });
  const Row = entity('Row', { price: decimal(), weight: decimal() });
  const Quote = entity('Quote', { note: text(), rows: list(Row) });

  function compute(input, data, model = Basket) {
    const fill = vi.fn(() => 'done');
    const form = createForm(library([computed(model.note, [input], fill)]), model, data);
    return { form, calls: fill.mock.calls };
  }

  test('its inputs, and not the field that it fills', () => {
    expect(compute(Basket.fee, { fee: 2, note: 'old' }).calls).toEqual([[2]]);
  });

  test.each([
    ['a field', Basket.fee, { fee: 'x' }, null],
    ['a record that holds one', Basket.gift, { gift: { price: 'x', weight: 1 } }, { price: null, weight: null }],
    ['a list, when it is counted', count(Basket.items), { items: 'x' }, 0],
  ])('a wrong type reads as empty: %s', (_, input, data, value) => {
    expect(compute(input, data).calls).toEqual([[value]]);
  });

  test('in a column, a wrong type is empty, unconverted text is its last value, and the rest are as they are', () => {
    const { form, calls } = compute(all(Row.price), { rows: [{ price: 'x' }, { price: 2 }, { price: 3 }] }, Quote);
    form.field('rows.1.price').input('two');
    expect(calls).toEqual([[[null, 2, 3]], [[null, 2, 3]]]);
  });

  test('a record with unconverted text reads as it last was, until a wrong type joins it', () => {
    const { form, calls } = compute(Basket.gift, { gift: { price: 1, weight: 2 } });
    form.field(Basket.gift.price).input('one');
    expect(calls.at(-1)).toEqual([{ price: 1, weight: 2 }]);
    form.field(Basket.gift.weight).set('x');
    expect(calls.at(-1)).toEqual([{ price: null, weight: null }]);
  });
});
