import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isDate, readDate, writeDate } from './dates.js';
import { locales } from './fixtures/locales.js';

test('a date is a day that exists', () => {
  expect(['2024-02-29', '2000-02-29', '0001-01-01', '9999-12-31'].every(isDate)).toBe(true);
  expect(['1900-02-29', '2024-04-31', '2024-13-01', '2024-01-00', '0000-01-01', '2024-1-1'].filter(isDate)).toEqual([]);
});

test.each([
  ['en-US', '3/4/2024'],
  ['en-US', 'March 4th, 2024'],
  ['en-US', '04-MAR-2024'],
  ['en-GB', '4/3/2024'],
  ['en-GB', ' 2024/3/4 '],
  ['da', '4-3-2024'],
  ['de', '4. März 2024'],
  ['de', '4. Ma\u0308r 2024'],
  ['es', '4 de marzo de 2024'],
  ['ru', '4 марта 2024 г.'],
  ['ja', '２０２４年３月４日'],
  ['ko', '2024. 3. 4.'],
  ['th', '4 มี.ค. 2024'],
  ['ar-EG', '٤\u200f/٣\u200f/٢٠٢٤'],
])('in %s, %j is the fourth of March', (locale, text) => {
  expect(readDate(text, locale)).toBe('2024-03-04');
});

test.each([
  ['en-US', ['25/3/2024', '2/30/2024', '3/4/24', '3/4', 'March 2024', '20240304', '3/4/2024 10:00', '3/4/2024 x', '']],
  ['en-US', ['March April 4 2024', 'March 3 4 2024', '-2024-03-04', '3+4+2024']],
  ['fr', ['4 jui 2024']],
  ['sv', ['03/04/2024']],
  ['ky', ['2024.03.04']],
])('%s never guesses at %j', (locale, texts) => {
  expect(texts.filter((text) => readDate(text, locale) !== undefined)).toEqual([]);
});

test.each([
  ['en-US', '03/04/2024'],
  ['de', '04.03.2024'],
  ['ja', '2024/03/04'],
  ['th', '04/03/2024'],
])('%s writes the fourth of March as %s', (locale, text) => {
  expect(writeDate('2024-03-04', locale)).toBe(text);
});

describe('in every locale', { timeout: 120_000 }, () => {
  test('ISO and what is written are read back as the same day', () => {
    const dates = fc
      .date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })
      .map((date) => date.toISOString().slice(0, 10));
    for (const [seed, locale] of locales.entries()) {
      const roundTrip = fc.property(dates, (date) => {
        expect([readDate(date, locale), readDate(writeDate(date, locale), locale)], locale).toEqual([date, date]);
      });
      fc.assert(roundTrip, { seed, numRuns: 10 });
    }
  });

  test('a long date that Intl wrote is never read as another day', () => {
    for (const locale of locales) {
      const format = new Intl.DateTimeFormat(locale, { dateStyle: 'long', calendar: 'gregory', timeZone: 'UTC' });
      for (let month = 1; month <= 12; month++) {
        const date = `2023-${String(month).padStart(2, '0')}-04`;
        expect([date, undefined], locale).toContain(readDate(format.format(new Date(date)), locale));
      }
    }
  });

  test('any text gives a real date or nothing', () => {
    const pieces = fc.constantFrom('2024', '2', '30', '12', '/', '.', '-', ' ', 'mar', '月');
    const texts = fc.oneof(fc.string({ unit: pieces, maxLength: 7 }), fc.string({ unit: 'binary' }));
    const total = fc.property(texts, fc.constantFrom('en', 'de', 'ja'), (text, locale) => {
      const date = readDate(text, locale);
      return date === undefined || isDate(date);
    });
    fc.assert(total, { seed: 1, numRuns: 3000 });
  });
});
