import { describe, expect, test } from 'vitest';
import {
  all,
  computed,
  entity,
  error,
  filled,
  integer,
  library,
  list,
  onlyWhen,
  optional,
  previous,
  requiredWhen,
  rule,
  text,
  validator,
  variant,
} from '../index.js';
import { Line, messages } from '../form/fixtures/orders.js';
import { danish } from '../locale/languages/index.js';
import { UNREADABLE } from './node.js';
import { RowChecker } from './rows.js';

const Person = entity('Person', { name: text({ required: true }), age: integer() });
const brief = ({ code, paths }) => `${code}@${paths.join('+')}`;

describe.each([true, false])('with generate: %s', (generate) => {
  async function check(Row, rules, rows, options) {
    const checker = new RowChecker(library(rules), Row, { generate, ...options });
    const found = [...rows.flatMap((row, index) => checker.check(row, index + 2)), ...(await checker.finish())];
    return {
      standing: checker.standing.map(brief),
      lines: found.map(({ line, problem }) => `${line} ${brief(problem)}`),
      problems: found.map(({ problem }) => problem),
    };
  }

  test('a missing column of a record that every row has is said once', async () => {
    const Row = entity('Row', { id: text(), owner: Person });
    const result = await check(Row, {}, [{ owner: { age: 1 } }, {}], { absent: ['owner.name'] });
    expect(result).toMatchObject({ standing: ['required@owner.name'], lines: [] });
  });

  test.each([
    ['an optional record', optional(Person), { age: 1 }, null, 'owner.name'],
    ['a row of a list', list(Person), [{ age: 1 }], [], 'owner.0.name'],
    [
      'a case',
      variant('type', { person: Person, line: Line }),
      { type: 'person' },
      { type: 'line', sku: 'a' },
      'owner.name',
    ],
  ])('a missing column of %s is said in the rows that have one', async (_, owner, some, none, path) => {
    const Row = entity('Row', { owner });
    const result = await check(Row, {}, [{ owner: none }, { owner: some }], { absent: ['owner.name'] });
    expect(result).toMatchObject({ standing: [], lines: [`3 required@${path}`] });
  });

  test('a missing column of a record that may be irrelevant is said where it is relevant', async () => {
    const Row = entity('Row', { id: text(), owner: Person });
    const rules = {
      owned: onlyWhen(Row.owner, [Row.id], (id) => id !== null),
      needed: requiredWhen(Row.owner, [Row.id], () => false),
    };
    const result = await check(Row, rules, [{}, { id: 'a' }], { absent: ['owner.name'] });
    expect(result).toMatchObject({ standing: [], lines: ['3 required@owner.name'] });
  });

  test('a rule on missing columns alone is given empty values, and is said once', async () => {
    const either = rule(
      [Line.quantity, Line.price],
      (quantity, price) => (quantity === null && price === null ? 'Give one' : undefined),
      { on: Line.sku },
    );
    const result = await check(Line, { either }, [{ sku: 'a' }, { sku: 'b' }], { absent: ['quantity', 'price'] });
    expect(result).toMatchObject({ standing: ['either@sku'], lines: [] });
  });

  test('a rule that needs a missing column filled never runs', async () => {
    const never = rule([Line.quantity, filled(Line.price)], () => 'No');
    const result = await check(Line, { never }, [{ sku: 'a' }], { absent: ['quantity', 'price'] });
    expect(result).toMatchObject({ standing: [], lines: [] });
  });

  test('a rule that passes on missing columns costs nothing per row', async () => {
    const Row = entity('Row', { owner: optional(Person) });
    const runsFor = async (size) => {
      let runs = 0;
      const counted = rule([Person.age], () => void runs++);
      await check(Row, { counted }, Array(size).fill({ owner: { name: 'A' } }), { absent: ['owner.age'] });
      return runs;
    };
    expect(await runsFor(4)).toBe(await runsFor(1));
  });

  test('a rule reads a missing column as null beside one that is there', async () => {
    const both = rule([Line.price, Line.quantity], (price, quantity) => `${price} and ${quantity}`);
    const result = await check(Line, { both }, [{ sku: 'a', quantity: 2 }], { absent: ['price'] });
    expect([result.standing, messages(result)]).toEqual([[], ['null and 2']]);
  });

  test('a rule that throws at a missing column fails on each row', async () => {
    const careless = rule([Line.price], (price) => price.toFixed());
    const result = await check(Line, { careless }, [{ sku: 'a' }], { absent: ['price'], onError: () => undefined });
    expect(result).toMatchObject({ standing: [], lines: ['2 ruleFailed@price'] });
  });

  test('unconverted text is told from a wrong type', async () => {
    const { problems } = await check(Line, {}, [{ sku: 1, price: UNREADABLE }]);
    expect(problems.map((problem) => problem.rule)).toEqual(['Line.sku.type', 'Line.price.conversion']);
  });

  test('a draft leaves out the problems on empty cells', async () => {
    expect((await check(Line, {}, [{ quantity: 0 }], { partial: true })).lines).toEqual(['2 min@quantity']);
  });

  test('messages are in the given locale', async () => {
    const options = { locale: 'da', languages: [danish] };
    const expected = messages(validator(library(), Line, options).validate({}));
    expect(messages(await check(Line, {}, [{}], options))).toEqual(expected);
  });

  test('a row may hold a tree', async () => {
    const Part = entity('Part', { name: text({ required: true }), parts: list(() => Part) });
    const rows = [{ name: 'A' }, { name: 'B', parts: [{ name: 'C', parts: [{}] }] }];
    expect((await check(Part, {}, rows)).lines).toEqual(['3 required@parts.0.parts.0.name']);
  });

  test('kept rows each remember the row before', async () => {
    const rules = {
      rises: rule([Line.price, previous(Line.price)], (price, before) => (price < before ? 'No' : undefined)),
      keeps: rule([all(Line.price)], () => undefined),
    };
    const rows = [3, 2, 1].map((price) => ({ sku: 'a', price }));
    expect((await check(Line, rules, rows)).lines).toEqual(['3 rises@price', '4 rises@price']);
  });

  test('a kept row that is no record is a problem on its line', async () => {
    const keeps = rule([all(Line.price)], () => undefined);
    expect((await check(Line, { keeps }, [{ sku: 'a' }, 7])).lines).toEqual(['3 type@']);
  });

  test('a computed column may read a whole column', async () => {
    const rules = {
      share: computed(Line.quantity, [all(Line.price)], (prices) => prices.length),
      says: rule([Line.quantity], (quantity) => error(`${quantity} rows`)),
    };
    expect(messages(await check(Line, rules, [{ sku: 'a' }, { sku: 'b' }]))).toEqual(['2 rows', '2 rows']);
  });
});
