import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDateTime, toInstant, writeDateTime } from './date-times.js';
import { locales } from './fixtures/locales.js';

test('one instant has many offsets', () => {
  expect(toInstant('2024-03-04T14:30:00.25+01:00')).toBe(Date.UTC(2024, 2, 4, 13, 30, 0, 250));
  expect(toInstant('2024-03-04t13:30:00.250z')).toBe(Date.UTC(2024, 2, 4, 13, 30, 0, 250));
});

test.each(['2024-03-04T14:30:00', '2024-02-30T14:30:00Z', '2024-03-04T24:00:00Z', '2024-03-04T14:30:00+24:00', ''])(
  '%j is no instant',
  (value) => {
    expect(toInstant(value)).toBeUndefined();
  },
);

test.each([
  ['en-US', '3/4/2024, 2:30\u202fPM GMT-5', '2024-03-04T14:30:00-05:00'],
  ['en-US', 'August 4, 2024 12:05 a.m. UTC', '2024-08-04T00:05:00Z'],
  ['da', '4.3.2024 14.30 +0100', '2024-03-04T14:30:00+01:00'],
  ['de', '2024-03-04T14:30Z', '2024-03-04T14:30:00Z'],
  ['de', '2024-03-04 14:30:15.5+05:30', '2024-03-04T14:30:15.5+05:30'],
  ['ja', '2024年3月4日 ９：３０ +9', '2024-03-04T09:30:00+09:00'],
])('in %s, %j is %s', (locale, text, value) => {
  expect(readDateTime(text, locale)).toBe(value);
});

test('a time without an offset needs a default', () => {
  expect(readDateTime('4.3.2024 14:30', 'de')).toBeUndefined();
  expect(readDateTime('4.3.2024 14:30', 'de', '+01:00')).toBe('2024-03-04T14:30:00+01:00');
  expect(readDateTime('4.3.2024 14:30 Z', 'de', '+01:00')).toBe('2024-03-04T14:30:00Z');
});

test.each(['3/4/2024', '3/4/2024 25:00', '3/4/2024 13:00 pm', '3/4/2024 1:00 CST', '3/4/2024 1:00 +130'])(
  '%j is refused',
  (text) => {
    expect(readDateTime(text, 'en-US', 'Z')).toBeUndefined();
  },
);

test('writing keeps the offset, and leaves out seconds that are zero', () => {
  expect(writeDateTime('2024-03-04T14:30:00+01:00', 'de')).toBe('04.03.2024 14:30 +01:00');
  expect(writeDateTime('2024-03-04T14:30:05Z', 'en-US')).toBe('03/04/2024 14:30:05 UTC');
});

test('in every locale, what is written is read back as the same value', { timeout: 120_000 }, () => {
  const values = fc
    .tuple(
      fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true }),
      fc.constantFrom('Z', '+00:00', '-03:30', '+14:00'),
    )
    .map(([date, offset]) => date.toISOString().replace(/(\.000)?Z/, offset));
  for (const [seed, locale] of locales.entries()) {
    const roundTrip = fc.property(values, (value) => {
      expect(readDateTime(writeDateTime(value, locale), locale), locale).toBe(value);
    });
    fc.assert(roundTrip, { seed, numRuns: 10 });
  }
});

test('any text gives a real instant or nothing', () => {
  const part = (...pieces: string[]) => fc.constantFrom('', ...pieces);
  const nearTimes = fc.tuple(
    part('2024-02-29', '2023-02-29', '3/4/2024', '4 mar 2024', '0000-01-01'),
    part('T', ' ', ', '),
    part('0', '12', '23', '24', '９'),
    part(':00', '.59', ':60', ':30:60', ':30:15,5', ':30:15.'),
    part(' pm', 'a.m.'),
    part('Z', '+1', '-23:59', '+24:00', ' utc+0130', ' CET'),
  );
  const texts = fc.oneof(
    nearTimes.map((parts) => parts.join('')),
    fc.string({ unit: 'binary' }),
  );
  const total = fc.property(texts, fc.constantFrom('en', 'de', 'ja'), part('Z'), (text, locale, offset) => {
    const value = readDateTime(text, locale, offset || undefined);
    return value === undefined || Number.isFinite(toInstant(value));
  });
  fc.assert(total, { seed: 1, numRuns: 3000 });
});
