import { describe, expect, test, vi } from 'vitest';
import { createForm, defineKind, dictionary, entity, integer, library, list, rule, text, variant } from '../index.js';
import { found, messages } from './fixtures/orders.js';

const verbatim = defineKind({
  name: 'verbatim',
  exact: true,
  accepts: (value) => typeof value === 'string',
  parse: (typed) => typed,
  format: (value) => value,
});
const Box = entity('Box', { width: integer() });
const Parcel = entity('Parcel', {
  name: text(),
  low: integer(),
  high: integer({ max: 100 }),
  code: verbatim,
  box: Box,
  tags: list(text()),
  extras: dictionary(text()),
});

function open(data = {}, options = {}, rules = []) {
  const form = createForm(library(rules), Parcel, data, options);
  form.include(Parcel);
  return form;
}

describe('emptying a field', () => {
  test.each([
    ['', { colour: null }],
    [null, { colour: null }],
    [undefined, {}],
  ])('setting a dictionary’s entry to %o leaves %o', (value, extras) => {
    const form = open({ extras: { colour: 'red' } });
    form.field('extras.colour').set(value);
    expect(form.value.extras).toStrictEqual(extras);
  });

  test('clearing the text removes a dictionary’s entry, but keeps a list’s row and a record’s field', () => {
    const form = open({ name: 'Tea', tags: ['new'], extras: { colour: 'red' } });
    for (const path of ['name', 'tags.0', 'extras.colour']) form.field(path).input('');
    expect([form.value.name, form.value.tags, form.value.extras]).toStrictEqual([null, [null], {}]);
  });

  test.each([[undefined], [null], ['']])('an exact kind keeps %o apart from the other ways of being empty', (value) => {
    const code = open({ code: 'A' }).field('code');
    code.set(value);
    expect(code.value).toBe(value);
  });
});

describe('text that a control cannot give out', () => {
  test('is a conversion problem that keeps the last value, though the text is empty', () => {
    const form = open({ low: 5 });
    const low = form.field('low');
    low.input('', { unreadable: true });
    expect([low.value, low.text, found(form)]).toEqual([5, '', ['conversion@low']]);
  });

  test('is a problem at once, where other text would wait', () => {
    const form = open({ low: 5 }, { commit: 'blur' });
    form.field('low').input('7', { unreadable: true });
    expect([form.value.low, found(form)]).toEqual([5, ['conversion@low']]);
  });
});

test('text typed into a case that is not chosen reaches the chosen case in the locale that it came in', () => {
  const Van = entity('Van', { load: integer() });
  const Lorry = entity('Lorry', { load: integer() });
  const Trip = entity('Trip', { vehicle: variant('type', { van: Van, lorry: Lorry }) });
  const form = createForm(library(), Trip, { vehicle: { type: 'van' } });
  form.field(Lorry.load).input('1.500', { locale: 'de' });
  expect(form.value.vehicle).toEqual({ type: 'van', load: 1500 });
});

test('a record takes no text, and says what to call instead', () => {
  expect(() => open().field('box').input('5')).toThrow('box holds other fields, so it takes no text. Use set().');
});

test('input() refuses what is not a string', () => {
  expect(() => open().field('low').input(5)).toThrow(
    'input() takes what was typed, as a string. For a value, use set().',
  );
});

test.each([
  ['low', 'five', 'five'],
  ['name', 12, '12'],
  ['low', true, 'true'],
  ['low', { amount: 5 }, ''],
  ['name', ['a'], ''],
])('a value of the wrong type in %s, %o, has the text %o', (path, value, shown) => {
  const form = open({ [path]: value });
  expect([form.field(path).text, found(form)]).toEqual([shown, [`type@${path}`]]);
});

test('more text that cannot be read leaves the same problem in place', () => {
  const low = open().field('low');
  low.input('a');
  const { problems } = low;
  low.input('ab');
  low.include();
  expect(low.problems).toBe(problems);
});

describe('who hears of typing', () => {
  test('a field that shares a problem hears when text in the other field shows it, and when that text goes', () => {
    const ordered = rule([Parcel.low, Parcel.high], (low, high) => (low > high ? 'Out of order' : undefined));
    const form = open({ low: 9, high: 1 }, { show: 'input' }, [ordered]);
    const high = form.field('high');
    const heard = [];
    high.subscribe(() => heard.push(messages({ problems: high.shown })));
    form.field('low').input('09');
    form.field('low').set(9);
    expect(heard).toEqual([['Out of order'], []]);
  });

  test('the form hears once that waiting text may mend a problem, and not of each keystroke', () => {
    const form = open({}, { commit: 'request' });
    const high = form.field('high');
    high.input('500');
    high.commit();
    const listener = vi.fn(() => form.canSubmit);
    form.subscribe(listener);
    for (const typed of ['50', '5', '55']) high.input(typed);
    expect(listener.mock.results.map(({ value }) => value)).toEqual([true]);
  });
});
