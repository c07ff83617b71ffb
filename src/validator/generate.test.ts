import { expect, test } from 'vitest';
import { entity, integer, library, text, validator } from '../index.js';
import { found } from '../form/fixtures/orders.js';

const Part = entity('Part', { code: text({ required: true }), count: integer({ min: 1 }) });

test('code is generated once for a validator, and never with generate: false or after a policy has refused it', () => {
  const original = globalThis.Function;
  let attempts = 0;
  let refusal;
  globalThis.Function = new Proxy(original, {
    construct(target, parts) {
      attempts++;
      if (refusal) throw refusal;
      return new target(...parts);
    },
  });
  const attemptsWith = (options) => {
    attempts = 0;
    const parts = validator(library(), Part, options);
    expect(found(parts.validate({ count: 0 }))).toEqual(['required@code', 'min@count']);
    expect(parts.validate({ code: 'A' }).valid).toBe(true);
    return attempts;
  };
  // One test, since a refusal is remembered for as long as the module lives.
  try {
    expect([{}, { generate: true }, { generate: false }].map(attemptsWith)).toEqual([1, 1, 0]);

    refusal = new SyntaxError('A fault in the generator is not a policy');
    expect(() => attemptsWith({})).toThrow(refusal.message);

    refusal = new EvalError('Refused by the Content Security Policy');
    expect([{}, {}].map(attemptsWith)).toEqual([1, 0]);
  } finally {
    globalThis.Function = original;
  }
});
