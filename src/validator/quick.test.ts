import { describe, expect, test } from 'vitest';
import { choice, choices, date, decimal, defineKind, entity, flag, integer, library, limit, text } from '../index.js';
import { rootOf } from '../model/entity.js';
import { follow } from '../plan/place.js';
import { generatedCheck } from './generate.js';
import { interpretedCheck, nearChecks } from './near.js';
import { Program } from './program.js';
import { passesQuickly, quickTest } from './quick.js';

const own = (kind) => defineKind({ name: 'own', parse: Number, format: String, ...kind });
const even = { code: 'even', test: (value) => value % 2 === 0 };
const notTen = {
  code: 'notTen',
  test(value) {
    if (value === 10) throw new Error('Ten');
    return value < 10 || 'Too many';
  },
};
const multiple = limit('multipleOf', 3, (value, step) => value % step === 0);
const upTo = (last) => Array.from({ length: last }, (_, index) => index + 1);

// A field, the values that pass quickly, and the values that are left to the full check.
const cases = [
  ['a flag', flag(), [true, false], ['true', 0, 1]],
  ['a flag that must be true', flag({ mustBeTrue: true }), [true], [false, 1]],
  ['a choice', choice(['a', 'b', 1]), ['a', 'b', 1], ['c', '1', true]],
  ['a choice with an empty value', choice(['', 'a']), ['a'], ['']],
  ['a choice of eight', choice(upTo(8)), [1, 8], [0, 9]],
  ['a longer choice', choice(upTo(9)), [], [0, 1, 9]],
  ['several choices', choices(['a', 'b']), [], ['a', ['a']]],
  ['text', text(), ['a', ' a', 'é', 'x'.repeat(99)], ['', ' ', '\u00a0', 1, ['a']]],
  ['text of 2 to 4', text({ minLength: 2, maxLength: 4 }), ['ab', 'abcd', '😀😀'], ['a', '😀', 'abcde', 3]],
  ['text with a pattern', text({ pattern: /^a+$/ }), ['a', 'aaa'], ['b', 'ab', ['a']]],
  ['an address', text({ format: 'email' }), ['a@b.dk'], ['a@b', 'a']],
  ['an integer', integer(), [0, -7, 2 ** 53 - 1], [1.5, 2 ** 53, NaN, '1', true]],
  ['an integer from 2 to 5', integer({ min: 2, max: 5 }), [2, 3, 5], [1, 6, 2.5, '3']],
  ['a decimal', decimal(), [0, -1.5, 1e300], [Infinity, -Infinity, NaN, '1.5']],
  ['a decimal with a scale', decimal({ min: -1, max: 9, scale: 1 }), [-1, 8.5, 9], [-1.5, 9.5, 1.25]],
  ['a date', date(), [], ['2027-03-24', 'soon', 5]],
  ['a kind with a type of its own', own({ accepts: (value) => value === 1 }), [], [1, 2, 1.5]],
  ['a kind with a constraint', own({ accepts: Number.isFinite, constraints: [even] }), [2, -4], [1]],
  ['a kind with a limit of its own', own({ accepts: Number.isFinite, constraints: [multiple] }), [3, 9], [2]],
  [
    'a constraint that words its verdict or throws',
    own({ accepts: Number.isFinite, constraints: [notTen] }),
    [9],
    [10, 11],
  ],
  [
    'listed values with a constraint',
    own({ accepts: Number.isFinite, values: [1, 2], constraints: [even] }),
    [2, 4],
    [1],
  ],
];

test.each(cases)('the quick test of %s passes good values alone', (_, field, quick, slow) => {
  const passing = [...quick, ...slow, null, undefined].filter((value) => passesQuickly(quickTest(field), value));
  expect(passing).toEqual(quick);
});

test('limits become bounds, and only other constraints are left to call', () => {
  const price = quickTest(decimal({ min: 1, max: 9, scale: 2 }));
  expect(price).toMatchObject({ sort: 'decimal', low: 1, high: 9, rest: [{ code: 'scale' }] });
  expect(quickTest(text({ maxLength: 4 }))).toEqual({ sort: 'text', low: 1, high: 4, values: [], rest: [] });
});

/** Tells whether a value was given the full check, which alone asks where a type problem would go. */
function fullCheckOf(field, compile) {
  const program = new Program(library(), rootOf(entity('Record', { field })), {});
  const [near] = nearChecks(program, [follow(program.plan.root, 'field')]).fields;
  let asked = false;
  const watched = {
    ...near,
    get ofType() {
      asked = true;
      return near.ofType;
    },
  };
  const check = compile({ fields: [watched], rules: [] });
  return (value) => {
    asked = false;
    check({ field: value }, []);
    return asked;
  };
}

describe.each([
  ['generated code', generatedCheck],
  ['the loop', interpretedCheck],
])('%s', (_, compile) => {
  test.each(cases)('gives %s the full check only where the quick test says no', (_, field, quick, slow) => {
    expect([...quick, ...slow].filter(fullCheckOf(field, compile))).toEqual(slow);
  });
});

test.each([
  ['optional text', text({ minLength: 2 }), false],
  ['an optional number', integer(), false],
  ['required text', text({ required: true }), true],
  ['a flag that must be true', flag({ mustBeTrue: true }), true],
  ['an exact kind', own({ accepts: Number.isFinite, exact: true }), true],
])('generated code looks at %s that is empty only if that could be wrong', (_, field, isChecked) => {
  expect([null, undefined].map(fullCheckOf(field, generatedCheck))).toEqual([isChecked, isChecked]);
});
