import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { locales } from './fixtures/locales.js';
import { readDecimal, readNumber, writeNumber } from './numbers.js';

describe('reading', () => {
  test.each([
    ['en', '1,234.50', '1234.5'],
    ['en', ' +007 ', '7'],
    ['en', '-0.0', '0'],
    ['en', '.5', '0.5'],
    ['en', '5.', '5'],
    ['en', '1 234', '1234'],
    ['en', '– 5', '-5'],
    ['en', '1.5E+3', '1500'],
    ['en', '15e-4', '0.0015'],
    ['de', '1.500', '1500'],
    ['de', '1,500', '1.5'],
    ['de', '1,5E+3', '1500'],
    ['de-AT', '1.234,5', '1234.5'],
    ['de-CH', '1’234.5', '1234.5'],
    ['de-CH', "1'234,5", '1234.5'],
    ['fr', '1\u202f234\u00a0567,5', '1234567.5'],
    ['fr', '1.5', '1.5'],
    ['fr', '0.500', '0.5'],
    ['sv', '−1 234.5', '-1234.5'],
    ['en-IN', '12,34,567.5', '1234567.5'],
    ['en-IN', '1,234,567', '1234567'],
    ['ar-EG', '\u061c-١٬٢٣٤٫٥', '-1234.5'],
    ['ar-EG', '1.500', '1.5'],
    ['he', '\u200e-5', '-5'],
    ['ja', 'ー１，２３４．５', '-1234.5'],
    ['en', '१२३', '123'],
  ])('in %s, %j is %s', (locale, text, decimal) => {
    expect(readDecimal(text, locale)).toBe(decimal);
    expect(readNumber(text, locale)).toBe(Number(decimal));
  });

  test.each([
    ['de', ['1.5', '0.500', '1.50', '1.5000', '1,234.5', '1.500E+3', '1,2,3', '1,5,-']],
    ['en', ['1,5', '0,500', '1.234,5', '1,,234', ',234', '12,34,567', '1 5', '1,234 567', '1.234 5']],
    [
      'en',
      ['', '.', '-', '--5', '5-', '(5)', 'xyz', '12abc', '0x10', 'Infinity', '10²', '½', '1e', '1e401', '5%', '$5'],
    ],
    ['fr', ['1.500', '1.234.567', '12 34']],
    ['de-CH', ['1,500']],
  ])('%s never guesses at %j', (locale, texts) => {
    expect(texts.filter((text) => readDecimal(text, locale) !== undefined)).toEqual([]);
  });

  test('a percentage is a hundredth, with or without its sign', () => {
    for (const text of ['12,5 %', '12,5', '%12,5']) expect(readDecimal(text, 'da', { percent: true })).toBe('0.125');
    expect(readNumber('7', 'en', { percent: true })).toBe(0.07);
  });

  test("the style's currency may be typed, but no other", () => {
    const read = (text: string) => readDecimal(text, 'da', { currency: 'DKK' });
    for (const text of ['-12,50 kr.', 'kr -12,5', '-DKK 12,5', '-12,5']) expect(read(text)).toBe('-12.5');
    for (const text of ['12 €', '1 kr 200', 'kr 12 kr']) expect(read(text)).toBeUndefined();
    expect(readDecimal('1,200円', 'ja', { currency: 'JPY' })).toBe('1200');
    expect(readDecimal('$.50', 'en', { currency: 'USD' })).toBe('0.5');
    expect(readDecimal('Rs.500', 'en-PK', { currency: 'PKR' })).toBeUndefined();
  });

  test('a number is refused if a double would change its digits', () => {
    for (const text of [
      '9007199254740993',
      '12345678901234567890',
      '0.1234567890123456789',
      '99999999999999.99',
      '1e309',
      '1e-400',
    ]) {
      expect(readDecimal(text, 'en')).toBeDefined();
      expect(readNumber(text, 'en')).toBeUndefined();
    }
    expect(readNumber('9007199254740991', 'en')).toBe(Number.MAX_SAFE_INTEGER);
    expect(readNumber('6.02E+23', 'en')).toBe(6.02e23);
  });

  test('a double that a program wrote with 17 digits is read', () => {
    expect(readNumber('52.777460200000001', 'en')).toBe(52.7774602);
  });

  test('text past the limit of length is refused', () => {
    expect(readDecimal('1'.repeat(2000), 'en')).toHaveLength(2000);
    expect(readDecimal('1'.repeat(2001), 'en')).toBeUndefined();
  });
});

describe('writing', () => {
  test.each([
    [1234.5, 'de', {}, '1234,5'],
    [1234.5, 'de', { grouping: true, decimals: 2 }, '1.234,50'],
    [1.005, 'en', { decimals: 2 }, '1.005'],
    [-0.5, 'en', { currency: 'USD' }, '-$0.50'],
    [0.07, 'en', { percent: true }, '7%'],
    [1e21, 'en', {}, '1000000000000000000000'],
    [1e-7, 'en', {}, '0.0000001'],
    [-0, 'en', {}, '0'],
    ['12345678901234567890.12', 'en-IN', { grouping: true }, '1,23,45,67,89,01,23,45,67,890.12'],
    [12.5, 'ar-EG', {}, '١٢٫٥'],
    [NaN, 'en', {}, 'NaN'],
  ])('%s in %s with %j is %s', (value, locale, style, text) => {
    expect(writeNumber(value, locale, style)).toBe(text);
  });
});

describe('in every locale', { timeout: 120_000 }, () => {
  const styles = fc.record(
    {
      decimals: fc.nat(4),
      grouping: fc.boolean(),
      percent: fc.boolean(),
      currency: fc.constantFrom('EUR', 'DKK', 'CVE', 'EGP'),
    },
    { requiredKeys: [] },
  );
  const amounts = fc.integer().map((thousandths) => thousandths / 1000);

  test('what is written is read back as the same value', () => {
    const values = fc.oneof(amounts, fc.double({ noNaN: true, noDefaultInfinity: true }));
    for (const [seed, locale] of locales.entries()) {
      const roundTrip = fc.property(values, styles, (value, style) => {
        expect(readNumber(writeNumber(value, locale, style), locale, style), locale).toBe(value || 0);
      });
      fc.assert(roundTrip, { seed, numRuns: 30 });
    }
  });

  test('what Intl writes is read', () => {
    for (const locale of locales) {
      expect(readNumber((-1234567.25).toLocaleString(locale), locale), locale).toBe(-1234567.25);
    }
  });

  test('the quick path for plain numbers reads what the full reader does', () => {
    const digits = fc.stringMatching(/^\d{0,9}$/);
    const parts = fc.tuple(fc.constantFrom('', '-'), digits, fc.constantFrom('', '.', ',', '-', '..'), digits);
    const agree = fc.property(parts, fc.constantFrom(...locales.slice(-40)), styles, (written, locale, style) => {
      const text = written.join('');
      // The space means nothing to the full reader, but keeps the text off the quick path.
      expect(readNumber(text, locale, style)).toBe(readNumber(` ${text}`, locale, style));
      expect(readDecimal(text, locale, style)).toBe(readDecimal(` ${text}`, locale, style));
    });
    fc.assert(agree, { seed: 1, numRuns: 5000 });
  });

  test('any text gives a canonical decimal or nothing', () => {
    const nearNumbers = fc.string({ unit: fc.constantFrom(...Array.from("0012345.,' -e%€٫٬５")), maxLength: 8 });
    const texts = fc.oneof(nearNumbers, fc.string({ unit: 'binary' }));
    const total = fc.property(texts, fc.constantFrom('en', 'de', 'fr', 'ar-EG'), styles, (text, locale, style) => {
      expect(readDecimal(text, locale, style) ?? '0').toMatch(/^(?!-0$)-?(0|[1-9]\d*)(\.\d*[1-9])?$/);
      expect(Number.isFinite(readNumber(text, locale, style) ?? 0)).toBe(true);
    });
    fc.assert(total, { seed: 1, numRuns: 3000 });
  });
});
