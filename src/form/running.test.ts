import { describe, expect, test, vi } from 'vitest';
import {
  createForm,
  decimal,
  dictionary,
  entity,
  library,
  list,
  readOnlyWhen,
  rejected,
  rule,
  text,
  unique,
  warning,
} from '../index.js';
import { cardMinimum, Customer, found, Line, Order } from './fixtures/orders.js';

function openOrder(rules = {}, data = {}, options = {}) {
  const form = createForm(library({ cardMinimum, ...rules }), Order, { customer: { surname: 'A' }, ...data }, options);
  form.include(Order);
  return form;
}

describe('an edit', () => {
  test('runs only the rules that read it, once, also in a batch; an equal value runs nothing', () => {
    const [both, other] = [vi.fn(), vi.fn()];
    const form = openOrder({
      both: rule([Order.total, Customer.creditLimit], both),
      other: rule([Customer.surname], other),
    });
    form.batch(() => {
      form.field(Order.total).set(1);
      form.batch(() => form.field(Customer.creditLimit).set(2));
    });
    form.field(Order.total).set(1);
    form.field(Order.total).input('1.0');
    form.set(form.value);
    expect(both.mock.calls).toEqual([
      [null, null],
      [1, 2],
    ]);
    expect(other).toHaveBeenCalledTimes(1);
  });

  test('a batch that throws keeps what it did, and the rules still run', () => {
    const form = openOrder();
    const change = () => {
      form.field(Customer.surname).set('');
      throw new Error('stop');
    };
    expect(() => form.batch(change)).toThrow('stop');
    expect(found(form)).toEqual(['required@customer.surname']);
  });

  test('a rule that throws gives ruleFailed, and keeps no other rule from running', () => {
    const onError = vi.fn();
    const boom = new Error('boom');
    const form = openOrder(
      {
        broken: rule([Order.total], () => {
          throw boom;
        }),
      },
      { paymentType: 'creditCard', total: 0.001 },
      { onError },
    );
    expect(found(form)).toEqual(['cardMinimum@paymentType+total', 'scale@total', 'ruleFailed@total']);
    expect(onError.mock.calls).toEqual([[boom]]);
  });

  test('a rule may not edit the form', () => {
    const onError = vi.fn();
    const form = createForm(
      library({ meddles: rule([Order.total], () => form.field(Customer.surname).set('B')) }),
      Order,
      {},
      { onError },
    );
    form.include(Order.total);
    expect(onError.mock.calls[0][0].message).toContain('A rule must not change the form');
  });

  test('no rule runs on a value of the wrong type, or inside a record of the wrong type, until it is mended', () => {
    const form = openOrder({}, { paymentType: 'creditCard', total: '5', customer: 7 });
    expect(found(form)).toEqual(['type@total', 'type@customer']);
    form.field(Order.total).set(5);
    form.field(Customer.creditLimit).set(1);
    expect(found(form)).toEqual(['cardMinimum@paymentType+total', 'required@customer.surname']);
  });
});

describe('form.value', () => {
  test('is complete and frozen, carries unknown properties, and leaves the given data alone', () => {
    const data = Object.freeze({ id: 7, customer: Object.freeze({ surname: 'A', since: 1999 }) });
    const form = createForm(library(), Order, data);
    form.field(Customer.surname).set('B');
    const address = { country: null, postcode: null };
    expect(form.value).toEqual({
      id: 7,
      paymentType: null,
      total: null,
      customer: { surname: 'B', since: 1999, creditLimit: null },
      billing: address,
      shipping: address,
      lines: [],
    });
    expect([form.value, form.value.customer, form.value.lines].every(Object.isFrozen)).toBe(true);
  });

  test('keeps its identity until something changes, and shares what did not', () => {
    const form = createForm(library(), Order, { lines: [{ sku: 'a' }, { sku: 'b' }] });
    const before = form.value;
    form.include(Order);
    form.field(Order.total).input('x');
    form.field(Order.total).blur();
    expect(form.value).toBe(before);
    form.field('lines.1.sku').set('c');
    expect(before.lines[1].sku).toBe('b');
    expect(form.value.lines[0]).toBe(before.lines[0]);
    expect(form.value.billing).toBe(before.billing);
  });

  test('problem lists keep their identity too', () => {
    const form = openOrder({}, { paymentType: 'creditCard', total: 5 });
    const [ofForm, ofField] = [form.problems, form.field(Order.total).problems];
    form.field(Order.total).set(6);
    expect(form.problems).toBe(ofForm);
    expect(form.field(Order.total).problems).toBe(ofField);
  });

  test('data that contains itself, or nests without reason, is refused', () => {
    const Part = entity('Part', { cost: decimal(), parts: list(() => Part) });
    const loop = { parts: [] };
    loop.parts.push({ parts: [loop] });
    expect(() => createForm(library(), Part, loop)).toThrow('The data contains itself at parts.0.parts.0');
    const form = createForm(library(), Part);
    expect(() => form.list(Part.parts).add(loop)).toThrow('contains itself');
    const nest = (depth) => (depth === 0 ? {} : { parts: [nest(depth - 1)] });
    expect(() => form.set(nest(300))).toThrow('more than 300 records deep');
    expect(form.value.parts).toEqual([]);
    form.set(nest(299));
    form.include(Part);
    const twice = { cost: 1 };
    form.set({ parts: [twice, twice] });
    expect(form.value.parts).toHaveLength(2);
  });
});

describe('subscribers', () => {
  test('are told once, afterwards, and only if what they watch changed', () => {
    const form = openOrder({}, { paymentType: 'creditCard', total: 50, lines: [{ sku: 'a' }] });
    const told = [];
    const watched = {
      form,
      type: form.field(Order.paymentType),
      total: form.field(Order.total),
      billing: form.at(Order.billing),
      lines: form.list(Order.lines),
    };
    const stops = Object.entries(watched).map(([name, handle]) =>
      handle.subscribe(() => told.push(`${name} ${form.valid}`)),
    );
    const after = (change) => (form.batch(change), told.splice(0).sort());
    expect(after(() => watched.total.set(40))).toEqual(['form true', 'total true']);
    expect(after(() => [watched.total.set(20), watched.total.set(5)])).toEqual([
      'form false',
      'total false',
      'type false',
    ]);
    expect(after(() => form.field('lines.0.sku').set('b'))).toEqual(['form false']);
    expect(after(() => watched.lines.add({ sku: 'c' }))).toEqual(['form false', 'lines false']);
    expect(after(() => [form.include(Order.total), form.field('billing.postcode').blur()])).toEqual([]);
    stops.forEach((stop) => (stop(), stop()));
    expect(after(() => watched.total.set(50))).toEqual([]);
  });

  test('may edit the form, and see the results at once', () => {
    const form = openOrder();
    const seen = [];
    form.field(Order.total).subscribe(() => {
      form.field(Customer.surname).set(null);
      seen.push(form.valid);
    });
    form.field(Customer.surname).subscribe(() => seen.push('surname'));
    form.field(Order.total).set(1);
    expect(seen).toEqual([false, 'surname']);
  });

  test('one that throws does not stop the others', () => {
    const [onError, second] = [vi.fn(), vi.fn()];
    const form = openOrder({}, {}, { onError });
    form.subscribe(() => {
      throw new Error('boom');
    });
    form.subscribe(second);
    form.field(Order.total).set(1);
    expect([onError.mock.calls.length, second.mock.calls.length]).toEqual([1, 1]);
  });

  test('an endless loop of edits ends in a clear error, and the form goes on working', () => {
    const form = openOrder();
    const total = form.field(Order.total);
    const stop = total.subscribe(() => total.set(total.value + 1));
    expect(() => total.set(1)).toThrow('endless loop (at total)');
    stop();
    const listener = vi.fn();
    total.subscribe(listener);
    total.set(0.001);
    expect([found(form), listener.mock.calls.length]).toEqual([['scale@total'], 1]);
  });
});

describe('memory', () => {
  async function isCollected(reference) {
    for (let tries = 0; tries < 5 && reference.deref(); tries++) {
      await new Promise((resolve) => setTimeout(resolve));
      globalThis.gc();
      await new Promise((resolve) => setTimeout(resolve));
      globalThis.gc();
    }
    return !reference.deref();
  }

  test('a removed row leaves nothing behind', async () => {
    const form = openOrder(
      { once: unique(Line.sku), capped: rule([Line.price, Customer.creditLimit], () => 'no') },
      { lines: [{ sku: 'a' }] },
    );
    const lines = form.list(Order.lines);
    lines.subscribe(() => undefined);
    const row = new WeakRef(lines.add({ sku: 'a' }));
    row.deref().include(Line);
    row.deref().field(Line.quantity).input('x');
    expect(form.problems).toHaveLength(5);
    expect(await isCollected(row)).toBe(false);
    lines.remove(1);
    expect(await isCollected(row)).toBe(true);
    expect(form.problems).toHaveLength(1);
  });

  test('a released layer and an ended subscription leave nothing behind', async () => {
    const form = openOrder();
    const references = (() => {
      const [check, listener] = [() => 'no', () => undefined];
      form.use(library({ extra: rule([Order.total], check) }))();
      form.field(Order.total).subscribe(listener, { path: true })();
      return [new WeakRef(check), new WeakRef(listener)];
    })();
    for (const reference of references) expect(await isCollected(reference)).toBe(true);
    expect(form.valid).toBe(true);
  });
});

test('Save is enabled while the text that may mend the last error is waiting', async () => {
  const form = openOrder({}, { customer: {} }, { commit: 'request' });
  const seen = [];
  form.subscribe(() => seen.push(form.canSubmit));
  form.field(Order.total).input('1');
  expect(form.canSubmit).toBe(false);
  form.field(Customer.surname).input('Ng');
  expect(seen).toEqual([true]);
  expect((await form.submit(({ customer }) => customer.surname)).result).toBe('Ng');
});

test('an entry called __proto__ is a change like any other', () => {
  const Phase = entity('Phase', { parameters: dictionary(text()) });
  const form = createForm(library({ locked: readOnlyWhen(Phase.parameters, [], () => true) }), Phase);
  form.include(Phase);
  form.field('parameters.__proto__').set('x');
  expect(found(form)).toEqual(['readOnly@parameters']);
});

test('a wrong type says what was expected', () => {
  expect(openOrder({}, { total: '5', lines: 1 }).problems).toMatchObject([
    { message: 'Total holds the wrong kind of value (expected decimal)', params: { expected: 'decimal' } },
    { params: { expected: 'list' } },
  ]);
});

test('a warning that the server repeats is listed once', async () => {
  const form = openOrder({ high: rule([Order.total], () => warning('High')) });
  await form.submit(() => rejected([...form.problems, { paths: ['total'], message: 'No' }]));
  expect(found(form)).toEqual(['high@total', 'reported@total']);
});
