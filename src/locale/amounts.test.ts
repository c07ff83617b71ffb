import fc from 'fast-check';
import { expect, test } from 'vitest';
import { money } from '../index.js';
import { openField } from './fixtures/field.js';

test.each(['en', 'de', 'ar-EG'])(
  'any text in %s gives an amount that reads back, or a conversion problem',
  (locale) => {
    const pieces = fc.constantFrom(...Array.from("0015.,' -e€٫５"), 'EUR', ',-', '9'.repeat(60));
    const texts = fc.oneof(fc.string({ unit: pieces, maxLength: 6 }), fc.string({ unit: 'binary' }));
    const price = openField(money({ currency: 'EUR', min: '0' }), { locale });
    const total = fc.property(texts, (text) => {
      price.set(null);
      price.input(text);
      const { value } = price;
      if (value === null) {
        expect(price.problems.map(({ code }) => code)).toEqual(text.trim() === '' ? [] : ['conversion']);
        return;
      }
      expect(value).toMatch(/^-?\d+\.\d{2,}$/);
      price.blur();
      const written = price.text;
      price.set(null);
      price.input(written);
      expect(price.value).toBe(value);
    });
    fc.assert(total, { seed: 1, numRuns: 1000 });
  },
);
