import { afterEach, expect, test, vi } from 'vitest';
import { createForm, date, dateTime, decimal, entity, integer, library, money } from '../index.js';
import { messagesOf, openField } from './fixtures/field.js';

afterEach(() => vi.unstubAllEnvs());

test('text stays as it is typed, keystroke by keystroke, until the field is left', () => {
  const price = openField(decimal({ format: { decimals: 2, grouping: true } }), { locale: 'de' });
  for (const text of ['-', '-1', '-1.', '-1.2', '-1.23', '-1.234', '-1.234,', '-1.234,5']) {
    price.input(text);
    expect(price.text).toBe(text);
  }
  price.blur();
  expect([price.value, price.text]).toEqual([-1234.5, '-1.234,50']);
});

test.each([
  [{ percent: true }, '12.5', 0.125, '12.5%'],
  [{ currency: 'USD', grouping: true }, '1234.5', 1234.5, '$1,234.50'],
  [{ decimals: 1 }, '1.25', 1.25, '1.25'],
])('with %j, %j is %d and is then written %j', (format, typed, value, written) => {
  const field = openField(decimal({ format }));
  field.input(typed);
  field.blur();
  expect([field.value, field.text]).toEqual([value, written]);
});

test.each([
  [0.1 + 0.2, decimal({ format: { decimals: 2 } })],
  [1 / 3, decimal({ format: { percent: true } })],
  [1e21, decimal()],
  ['12.5', money({ currency: 'DKK' })],
  ['0999-01-02', date()],
  ['2024-03-04T12:00:00.500+00:00', dateTime()],
])('leaving %j, or typing its text again, changes nothing', (value, kind) => {
  const field = openField<unknown>(kind, { locale: 'da' }, value);
  field.blur();
  field.input(field.text);
  field.blur();
  expect([field.value, field.dirty, field.problems]).toEqual([value, false, []]);
});

test.each([
  ['fr', '1\u202f234,5'],
  ['de-CH', "1'234.5"],
  ['ar-EG', '١٬٢٣٤٫٥'],
  ['ja', '１，２３４．５'],
])('a form in %s reads %j', (locale, text) => {
  const field = openField(decimal(), { locale });
  field.input(text);
  expect(field.value).toBe(1234.5);
});

test.each([
  ['de', '1.5', 'a number, like 1234,5', decimal()],
  ['en', '1,5', 'a number, like 1234.5', decimal()],
  ['en', '1.5', 'a whole number, like 1234', integer()],
  ['en', '9007199254740993', 'a whole number, like 1234', integer()],
  ['en', '9007199254740993', 'a number, like 1234.5', decimal()],
  ['en-GB', '30/02/2024', 'a date, like 31/12/2030', date()],
])('in %s, %j is refused: it must be %s', (locale, text, advice, kind) => {
  const field = openField<unknown>(kind, { locale });
  field.input(text);
  field.blur();
  expect(field.problems).toMatchObject([{ code: 'conversion', message: `Answer must be ${advice}` }]);
  expect([field.value, field.text]).toEqual([null, text]);
});

test('"xyz" as an age blocks saving, though the last good value is still there', async () => {
  const Person = entity('Person', { age: integer() });
  const form = createForm(library(), Person, { age: 40 });
  form.include(Person.age);
  form.field(Person.age).input('xyz');
  const save = vi.fn();
  await form.submit(save);
  expect(save).not.toHaveBeenCalled();
  expect(form.value.age).toBe(40);
  expect(messagesOf(form)).toEqual(['Age must be a whole number, like 1234']);
});

// Each zone has a locale of its own, so that nothing comes from a cache that was filled in another zone.
test.each([
  ['Pacific/Apia', 'de', '30.12.2011'],
  ['Pacific/Kiritimati', 'ja', '2011/12/30'],
  ['America/Adak', 'en-US', '12/30/2011'],
])('in %s, even a day that Samoa skipped is the day that was typed', (zone, locale, written) => {
  vi.stubEnv('TZ', zone);
  const day = openField(date(), { locale });
  day.input('2011-12-30');
  day.blur();
  expect([day.value, day.text]).toEqual(['2011-12-30', written]);
});
