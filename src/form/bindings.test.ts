import { describe, expect, test, vi } from 'vitest';
import {
  all,
  asyncRule,
  computed,
  context,
  count,
  createForm,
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
} from '../index.js';

const Address = entity('Address', { city: text() });
const Route = entity('Route', { from: Address, to: Address });
const Gift = entity('Gift', { code: text(), note: text() });
const Part = entity('Part', { weight: integer() });
const Line = entity('Line', { price: integer(), net: integer(), depot: Address, parts: list(Part) });
const Job = entity('Job', {
  rate: integer({ min: 0 }),
  name: text(),
  closed: flag(),
  route: Route,
  gift: optional(Gift),
  lines: list(Line),
  codes: list(text(), { exact: true }),
});

const stored = {
  rate: 1,
  name: 'A',
  codes: ['x'],
  lines: [
    { price: 1, parts: [{ weight: 5 }] },
    { price: 2, parts: [{ weight: 6 }, { weight: 7 }] },
  ],
};

function open(rules, shown = [Job]) {
  const form = createForm(library(rules), Job, stored);
  const release = form.include(...shown);
  return { form, release, lines: form.list(Job.lines) };
}

/** A form with one rule that passes, and the arguments of its runs since the form came on screen. */
function watch(inputs, shown) {
  const calls = [];
  const opened = open([rule(inputs, (...values) => void calls.push(values))], shown);
  calls.length = 0;
  return { ...opened, calls };
}

describe('which rules run', () => {
  test('a move runs a rule on the column, and not one on the count', () => {
    const [column, size] = [watch([all(Line.price)]), watch([count(Job.lines)])];
    for (const { lines } of [column, size]) lines.move(0, 1);
    expect([column.calls, size.calls]).toEqual([[[[2, 1]]], []]);
  });

  test('an edit in a row, or setting the same rows, does not run a rule on the count', () => {
    const { form, lines, calls } = watch([count(Job.lines)]);
    form.field('lines.0.price').set(9);
    lines.set(lines.value);
    expect(calls).toEqual([]);
  });

  test('an edit runs the rules of every inner row that looks back at it from the next row', () => {
    const { form, calls } = watch([Part.weight, previous(Line.price)]);
    form.field('lines.0.price').set(9);
    expect(calls).toEqual([
      [6, 9],
      [7, 9],
    ]);
  });

  test('an edit outside a list computes every row again', () => {
    const { form } = open([computed(Line.net, [Line.price, Job.rate], (price, rate) => price * rate)]);
    form.field(Job.rate).set(10);
    expect(form.value.lines.map(({ net }) => net)).toEqual([10, 20]);
  });

  test('a row coming on screen does not run a rule that reads all the rows already', () => {
    const { form, calls } = watch([all(Job.lines)], [Line.price]);
    form.include('lines.0');
    expect(calls).toEqual([]);
  });

  test('a column that was included twice, in two ways, is absent once both are released', () => {
    const { form, release } = open([rule([all(Line.price)], () => 'Wrong')], [Line.price]);
    form.list(Job.lines).include();
    form.include('lines.0.price')();
    expect(form.valid).toBe(false);
    release();
    expect(form.valid).toBe(true);
  });

  test("a column's arrival in one row's list does not run the rule on the whole column again", () => {
    const { form, calls } = watch([all(Part.weight), Job.rate], [Job.rate, 'lines.0.parts.0.weight']);
    form.include('lines.1.parts.0.weight');
    expect(calls).toEqual([]);
  });
});

describe('who is told', () => {
  const role = context('role');

  function heardBy(handle, change) {
    const listener = vi.fn();
    handle.subscribe(listener);
    change();
    return listener.mock.calls.length;
  }

  test('a record hears nothing when its rule runs again and still passes', () => {
    const { form } = open([rule([Job.route.from, Job.rate, role], () => undefined)]);
    const from = form.at(Job.route.from);
    expect(heardBy(from, () => form.provide(role, 'clerk'))).toBe(0);
    expect(heardBy(from, () => form.field(Job.rate).set(2))).toBe(0);
  });

  test('a record in a row hears nothing of a move that leaves its rule passing', () => {
    const { form, lines } = open([rule([Line.depot, previous(Line.price)], () => undefined)]);
    expect(heardBy(form.at('lines.0.depot'), () => lines.move(0, 1))).toBe(0);
  });

  test('a record hears nothing of an edit beside it in what may be read-only', () => {
    const { form } = open([readOnlyWhen(Job.route, [Job.closed], (closed) => closed)]);
    expect(heardBy(form.at(Job.route.to), () => form.field(Job.route.from.city).set('Aarhus'))).toBe(0);
  });

  test('a field hears that a context made it required', () => {
    const { form } = open([requiredWhen(Job.name, [role], (name) => name === 'clerk')]);
    const name = form.field(Job.name);
    expect([heardBy(name, () => form.provide(role, 'clerk')), name.required]).toEqual([1, true]);
  });
});

describe('a slow check', () => {
  const service = context('service');
  const whileOpen = (target) => onlyWhen(target, [Job.closed], (closed) => !closed);
  const close = ({ form }) => form.field(Job.closed).set(true);

  /** How many times a change asks the server. */
  function asks(inputs, change, { rules = [], shown, on } = {}) {
    const ask = vi.fn();
    const opened = open([asyncRule(inputs, ask, { on }), ...rules], shown);
    change(opened);
    opened.form.dispose();
    return ask.mock.calls.length;
  }

  test.each([
    ['a row is added to what it counts', [count(Job.lines)], ({ lines }) => lines.add(), 1],
    ['a row is removed from what it counts', [count(Job.lines)], ({ lines }) => lines.remove(0), 1],
    ['its column is reordered', [all(Line.price)], ({ lines }) => lines.move(0, 1), 1],
    ['rows get other rows before them', [Line.price, previous(Line.price)], ({ lines }) => lines.move(0, 1), 2],
    ['a row is put first', [Line.price, previous(Line.price)], ({ lines }) => lines.insert(0, { price: 3 }), 2],
  ])('starts when %s', (_, inputs, change, times) => {
    expect(asks(inputs, change)).toBe(times);
  });

  test('starts in every row when a field outside the list arrives and is edited in one batch', () => {
    const change = ({ form }) =>
      form.batch(() => {
        form.include(Job.rate);
        form.field(Job.rate).set(2);
      });
    expect(asks([Line.price, Job.rate], change, { shown: [Line.price] })).toBe(2);
  });

  test.each([
    ['that it reads only as loaded', [Job.name, initial(Job.rate)], undefined],
    ['that it only puts its problem on', [Job.name], Job.rate],
    ['that it does not read, though it reads a context', [Job.name, service], undefined],
  ])('starts despite an error in a field %s', (_, inputs, on) => {
    const change = ({ form }) => {
      form.provide(service, {});
      form.field(Job.rate).set(-1);
      form.field(Job.name).set('B');
    };
    expect(asks(inputs, change, { on })).toBe(1);
  });

  test.each([
    ['its column comes on screen', [all(Line.price)], () => undefined, []],
    ['a field that it reads becomes irrelevant', [Job.name, known(Job.rate)], close, [whileOpen(Job.rate)]],
    ['a list that it counts becomes irrelevant', [Job.name, known(count(Job.lines))], close, [whileOpen(Job.lines)]],
    [
      'its record stops being blank through another field',
      [Gift.code],
      ({ form }) => form.field(Gift.note).set('Hi'),
      [],
    ],
    [
      'a list that it counts is set to the same rows',
      [count(Job.codes)],
      ({ form }) => form.list(Job.codes).set(['x']),
      [],
    ],
    ['a row arrives that it reads off screen', [Job.name, known(Line.price)], ({ lines }) => lines.add(), []],
  ])('does not start when %s', (_, inputs, change, rules) => {
    expect(asks(inputs, change, { rules })).toBe(0);
  });

  test('does not start when its field is drawn anew', () => {
    const change = ({ form, release }) =>
      form.batch(() => {
        release();
        form.include(Job);
      });
    expect(asks([Job.name], change)).toBe(0);
  });
});
