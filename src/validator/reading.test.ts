import { describe, expect, test } from 'vitest';
import { all, computed, count, decimal, dictionary, entity, filled, flag, known, library, list } from '../index.js';
import { onlyWhen, optional, rule, text, validator, variant } from '../index.js';
import { found } from '../form/fixtures/orders.js';

const Phase = entity('Phase', { minutes: decimal() });
const Step = entity('Step', { skipped: flag(), cost: decimal(), phases: list(Phase) });
const Oven = entity('Oven', { make: text(), fan: flag(), trays: list(text()), label: text() });
const Person = entity('Person', { name: text(), age: decimal() });
const Company = entity('Company', { name: text(), vat: text() });
const Recipe = entity('Recipe', {
  title: text(),
  total: decimal(),
  oven: Oven,
  spare: optional(Oven),
  author: variant('type', { person: Person, company: Company }),
  steps: list(Step),
  notes: dictionary(text()),
  sizes: list(decimal(), { exact: true }),
  first: optional(Phase, { exact: true }),
});

/** What a rule receives for an input, once for each run, and the problems. */
function read(input, data, { rules, fields, stored, onError } = {}) {
  const values = [];
  const spy = rule([Recipe.title, known(input)], (_title, value) => void values.push(value));
  const result = validator(library({ ...rules, spy }), Recipe, { fields, onError }).validate(data, { stored });
  return { values, problems: found(result) };
}
const never = (target) => ({ never: onlyWhen(target, [Recipe.title], () => false) });
const emptyOven = { make: null, fan: null, trays: [], label: null };

describe('relevance', () => {
  test.each([
    ['an irrelevant field', Recipe.total, Recipe.total, { total: 1 }, null],
    ['an irrelevant field of the wrong type', Recipe.total, Recipe.total, { total: 'x' }, null],
    ['a field in an irrelevant record', Recipe.oven, Recipe.oven.make, { oven: { make: 'Aga' } }, null],
    ['a record with an irrelevant field', Recipe.oven.make, Recipe.oven, { oven: { make: 'Aga' } }, emptyOven],
    ['the size of an irrelevant list', Recipe.steps, count(Recipe.steps), { steps: [{}] }, 0],
  ])('%s reads as empty', (_name, target, input, data, value) => {
    expect(read(input, data, { rules: never(target) })).toEqual({ values: [value], problems: [] });
  });

  test('a field whose own test is true is irrelevant in an irrelevant record', () => {
    const rules = { ...never(Recipe.oven), always: onlyWhen(Recipe.oven.make, [Recipe.title], () => true) };
    expect(read(Recipe.oven.make, { oven: { make: 'Aga' } }, { rules }).values).toEqual([null]);
  });

  test.each([
    [null, null],
    [5, 'Aga'],
  ])('a test is false while its `filled` input is empty: %j', (total, make) => {
    const rules = { priced: onlyWhen(Recipe.oven.make, [filled(Recipe.total)], () => true) };
    expect(read(Recipe.oven.make, { total, oven: { make: 'Aga' } }, { rules }).values).toEqual([make]);
  });

  test('a field with two tests needs both', () => {
    const rules = { always: onlyWhen(Recipe.total, [Recipe.title], () => true), ...never(Recipe.total) };
    expect(read(Recipe.total, { total: 1 }, { rules }).values).toEqual([null]);
  });
});

describe('a computed field', () => {
  test('is worked out once, however often it is read', () => {
    let runs = 0;
    const rules = { total: computed(Recipe.total, [Recipe.title], () => ++runs) };
    expect([read(Recipe.total, { total: 9 }, { rules }).values, runs]).toEqual([[1], 1]);
  });

  test('is empty, and has a problem, if its function throws', () => {
    const errors = [];
    const thrown = new Error('No prices');
    const total = computed(Recipe.total, [Recipe.title], () => {
      throw thrown;
    });
    const result = read(Recipe.total, { total: 9 }, { rules: { total }, onError: (cause) => errors.push(cause) });
    expect([result, errors]).toEqual([{ values: [null], problems: ['ruleFailed@total'] }, [thrown]]);
  });

  test('is not worked out in a blank record', () => {
    const makes = [];
    const label = computed(Recipe.spare.label, [Recipe.spare.make], (make) => (makes.push(make), 'spare'));
    const check = rule([Recipe.title, Recipe.spare.label], () => undefined);
    const recipes = validator(library({ label, check }), Recipe);
    expect([recipes.validate({}).value.spare, makes]).toEqual([null, []]);
    expect(recipes.validate({ spare: { make: 'Aga' } }).value.spare.label).toBe('spare');
  });
});

describe('an optional record', () => {
  test.each([[undefined], [{}], [{ make: '', fan: false, trays: [] }]])('is null while it holds %j', (spare) => {
    expect(read(Recipe.spare, { spare })).toEqual({ values: [null], problems: [] });
  });

  test('gives null for an unticked box while it is blank', () => {
    expect(read(Recipe.spare.fan, { spare: { fan: false } }).values).toEqual([null]);
  });

  test('is filled by a row, even an empty one', () => {
    expect(read(Recipe.spare, { spare: { trays: [null] } }).values).toEqual([{ ...emptyOven, trays: [null] }]);
  });

  test('is not blank while a list in it has the wrong type', () => {
    expect(read(Recipe.spare, { spare: { trays: 7 } })).toEqual({ values: [], problems: ['type@spare.trays'] });
  });

  test('is filled by what is stored outside `fields`', () => {
    const options = { fields: ['title', 'spare.fan'], stored: { spare: { make: 'Aga' } } };
    expect(read(Recipe.spare, {}, options).values).toEqual([{ ...emptyOven, make: 'Aga' }]);
  });
});

describe('a structure that a rule reads whole', () => {
  test('is complete and frozen, and keeps what the model does not know', () => {
    const [oven] = read(Recipe.oven, { oven: { id: 7, make: '', trays: ['flat', ''] } }).values;
    expect(oven).toStrictEqual({ ...emptyOven, id: 7, trays: ['flat', null] });
    expect([oven, oven.trays].map(Object.isFrozen)).toEqual([true, true]);
  });

  test('is built once for all the rules that read it', () => {
    const seen = [];
    const rules = { other: rule([Recipe.oven], (oven) => void seen.push(oven)) };
    const [oven] = read(Recipe.oven, { oven: { make: 'Aga' } }, { rules }).values;
    expect([oven.make, seen[0] === oven]).toEqual(['Aga', true]);
  });

  test('holds only the chosen case of a variant', () => {
    const { values } = read(Recipe.author, { author: { type: 'person', name: 'Ada', vat: 'GB1', id: 7 } });
    expect(values).toStrictEqual([{ type: 'person', name: 'Ada', age: null, id: 7 }]);
  });

  test('lacks the entries that null takes out of a dictionary of records', () => {
    const Plan = entity('Plan', { phases: dictionary(Phase) });
    const seen = [];
    const spy = rule([Plan.phases], (phases) => void seen.push(phases));
    validator(library({ spy }), Plan).validate({ phases: { rest: { minutes: 5 }, gone: null } });
    expect(seen).toStrictEqual([{ rest: { minutes: 5 } }]);
  });

  test('holds its rule back if a value beneath has the wrong type', () => {
    expect(read(Recipe.oven, { oven: { trays: [5] } })).toEqual({ values: [], problems: ['type@oven.trays.0'] });
  });
});

describe('an exact member', () => {
  test.each([
    ['a missing list', Recipe.sizes, {}, undefined],
    ['a null list', Recipe.sizes, { sizes: null }, null],
    ['an empty list', Recipe.sizes, { sizes: [] }, []],
    ['a missing record', Recipe.first, {}, undefined],
    ['an empty record', Recipe.first, { first: {} }, { minutes: null }],
    ['the size of a missing list', count(Recipe.sizes), {}, undefined],
    ['the size of an empty list', count(Recipe.sizes), { sizes: [] }, 0],
  ])('is read as it is: %s', (_name, input, data, value) => {
    expect(read(input, data).values).toStrictEqual([value]);
  });

  test('has no size while it is irrelevant', () => {
    expect(read(count(Recipe.sizes), { sizes: [1] }, { rules: never(Recipe.sizes) }).values).toStrictEqual([undefined]);
  });
});

describe('a column', () => {
  const steps = [
    { skipped: true, cost: 1, phases: [{ minutes: 1 }] },
    { cost: 2, phases: [{ minutes: 2 }, { minutes: 3 }] },
  ];

  test('leaves out the rows of an irrelevant list', () => {
    const rules = { done: onlyWhen(Step.phases, [Step.skipped], (skipped) => !skipped) };
    expect(read(all(Phase.minutes), { steps }, { rules }).values).toEqual([[2, 3]]);
  });

  test('has null for an irrelevant cell', () => {
    const rules = { done: onlyWhen(Step.cost, [Step.skipped], (skipped) => !skipped) };
    expect(read(all(Step.cost), { steps }, { rules }).values).toEqual([[null, 2]]);
  });

  test.each([
    ['steps', 'x'],
    ['steps.0', ['x']],
    ['steps.0.phases', [{ phases: 'x' }]],
    ['steps.0.phases.0.minutes', [{ phases: [{ minutes: 'x' }] }]],
  ])('cannot be read while %s has the wrong type', (path, wrong) => {
    expect(read(all(Phase.minutes), { steps: wrong })).toEqual({ values: [], problems: [`type@${path}`] });
  });

  test('can be read while a field beside it has the wrong type', () => {
    const Timed = entity('Timed', { minutes: decimal(), tool: text() });
    const Plan = entity('Plan', { days: list(entity('Day', { tasks: list(Timed) })) });
    const sum = rule([all(Timed.minutes)], (minutes) => `Got ${minutes}`);
    const { problems } = validator(library({ sum }), Plan).validate({ days: [{ tasks: [{ minutes: 4, tool: 1 }] }] });
    expect(problems.map(({ message }) => message)).toContain('Got 4');
  });
});
