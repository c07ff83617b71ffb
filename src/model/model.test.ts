import { describe, expect, test } from 'vitest';
import {
  choice,
  choices,
  createForm,
  date,
  decimal,
  defineKind,
  describeModel,
  dictionary,
  each,
  entity,
  flag,
  integer,
  library,
  list,
  nested,
  optional,
  splitPath,
  text,
  variant,
} from '../index.js';
import { Address, found, messages, Order } from '../form/fixtures/orders.js';

function codesFor(kind, value) {
  const One = entity('One', { it: kind });
  const form = createForm(library(), One, { it: value });
  form.include(One);
  return form.problems.map(({ code }) => code).join();
}

describe('constraints', () => {
  test.each([
    [text({ required: true }), [undefined, null, '', ' \t\u00a0'], ['a', '0'], 'required'],
    [integer({ required: true }), [null, ''], [0], 'required'],
    [flag({ required: true }), [null], [false, true], 'required'],
    [flag({ mustBeTrue: true }), [false, null], [true], 'mustBeTrue'],
    [choices(['a'], { required: true }), [[], null], [['a']], 'required'],
    [list(text(), { required: true }), [[], null], [['a']], 'required'],
    [optional(Address, { required: true }), [null, {}], [{ postcode: '1' }], 'required'],
    [text({ minLength: 2 }), ['a', '😀'], ['ab', '😀😀', '', null], 'minLength'],
    [text({ maxLength: 2 }), ['abc', '😀😀😀'], ['ab', '😀😀'], 'maxLength'],
    [text({ pattern: /^a/g }), ['ba'], ['ab', 'ab', ''], 'pattern'],
    [text({ format: 'email' }), ['a', 'a@b', 'a b@c.dk', 'a@b..dk', 'a@@b.dk'], ['a.b+c@d.co.uk', 'æ@ø.dk'], 'email'],
    [
      text({ format: 'url' }),
      ['example.com', 'javascript:alert(1)', 'https://', 'http://a b'],
      ['https://a.dk/?b=c'],
      'url',
    ],
    [integer({ min: 1 }), [0], [1, null], 'min'],
    [decimal({ max: 0 }), [0.1], [0, -1], 'max'],
    [decimal({ scale: 2 }), [0.001, 1e-7, 0.1 + 0.2], [0.07, 1.1, 1e21, -19.99], 'scale'],
    [decimal({ scale: 8 }), [1.25e-7], [1.2e-7], 'scale'],
    [date({ min: '2030-01-01' }), ['2029-12-31'], ['2030-01-01'], 'min'],
    [date({ max: '2030-01-01' }), ['2030-01-02'], ['2030-01-01'], 'max'],
    [choices(['a', 'b'], { minItems: 2 }), [['a']], [['a', 'b'], null], 'minItems'],
    [choices(['a', 'b'], { maxItems: 1 }), [['a', 'b']], [['a']], 'maxItems'],
    [list(text(), { minItems: 1 }), [[], undefined], [['a']], 'minItems'],
    [dictionary(text(), { maxItems: 1 }), [{ a: 'x', b: 'y' }], [{ a: 'x' }], 'maxItems'],
    [text({ minLength: 5 }), [1, true, {}], [], 'type'],
    [integer(), [1.5, '1', NaN, 2 ** 53], [-3], 'type'],
    [decimal(), [Infinity, NaN, '1'], [], 'type'],
    [date(), ['2030-02-30', '1/2/2030', new Date()], ['2028-02-29'], 'type'],
    [flag(), ['true', 1], [], 'type'],
    [choice(['a', 1]), ['b', '1'], ['a', 1], 'type'],
    [choices(['a']), ['a', ['b'], ['a', 'a']], [[]], 'type'],
    [list(text()), ['a', {}, [1]], [], 'type'],
    [Address, ['a', []], [{}], 'type'],
  ])('case %#: %j, which fails %j and passes %j, gives %s', (kind, failing, passing, code) => {
    expect(failing.map((value) => codesFor(kind, value))).toEqual(failing.map(() => code));
    expect(passing.map((value) => codesFor(kind, value))).toEqual(passing.map(() => ''));
  });

  test('a constraint is a rule with an id, a code and params, and its message names the label', () => {
    const form = createForm(library(), Order, { customer: { surname: 'x'.repeat(41), creditLimit: -1 } });
    form.include(Order.customer);
    expect(form.problems[0]).toEqual({
      rule: 'Customer.surname.maxLength',
      code: 'maxLength',
      params: { limit: 40 },
      message: 'Surname must be at most 40 characters',
      severity: 'error',
      paths: ['customer.surname'],
    });
    expect(messages(form)[1]).toBe('Credit limit must be at least 0');
  });
});

describe('typed text', () => {
  const read = (kind, typed) => {
    const field = createForm(library(), entity('One', { it: kind })).field('it');
    field.include();
    field.input(typed);
    return field.problems[0]?.code ?? field.value;
  };

  test('a choice is read by its value, or by its label in any case', () => {
    const size = choice(['s', 'l', 10], { labels: { s: 'Small', l: 'Large' } });
    expect(['s', ' LARGE ', '10', 'medium', ' '].map((typed) => read(size, typed))).toEqual([
      's',
      'l',
      10,
      'conversion',
      null,
    ]);
    expect(read(choice(['a', 'A', 'bb', 'BB']), 'Bb')).toBe('conversion');
  });

  test('choices are separated by semicolons or commas', () => {
    const perils = choices(['fire', 'flood', 'wind, hail']);
    expect(
      ['fire, flood,fire', 'wind, hail', 'fire; wind, hail', 'fire, ice'].map((typed) => read(perils, typed)),
    ).toEqual([['fire', 'flood'], ['wind, hail'], ['fire', 'wind, hail'], 'conversion']);
  });

  test('a flag is read from the usual words', () => {
    expect(['Yes', 'TRUE', '1', 'nej', '0', 'maybe'].map((typed) => read(flag(), typed))).toEqual([
      true,
      true,
      true,
      false,
      false,
      'conversion',
    ]);
  });

  test('trim applies to typed text alone', () => {
    expect([read(text({ trim: true }), ' a '), read(text({ trim: true }), '  '), read(text(), ' a ')]).toEqual([
      'a',
      null,
      ' a ',
    ]);
  });
});

describe('entities', () => {
  test('any member name works', () => {
    const names = ['name', 'length', 'constructor', 'toString', '__proto__', 'a.b', 'then'];
    const Odd = entity('Odd', Object.fromEntries(names.map((name) => [name, text({ required: true })])));
    const form = createForm(library(), entity('Holder', { odd: Odd }), { odd: {} });
    form.include(Odd);
    expect(form.problems.map(({ paths }) => splitPath(paths[0])[1])).toEqual(names);
    for (const name of names) form.field(Odd[name]).set(name);
    expect(Object.entries(form.value.odd).sort()).toEqual(names.map((name) => [name, name]).sort());
    expect(form.field('odd.a\\.b').value).toBe('a.b');
    expect(Object.getPrototypeOf(form.value.odd)).toBe(Object.prototype);
  });

  test('an entity is identified by its object, not its name', () => {
    const [First, Second] = [entity('Same', { a: text() }), entity('Same', { a: text() })];
    const form = createForm(library(), { first: First, second: Second });
    expect([form.field(First.a).path, form.field(Second.a).path]).toEqual(['first.a', 'second.a']);
  });

  test('a label is the name in words unless one is given', () => {
    const members = {
      creditLimit: text(),
      VATNumber: text(),
      post_code: text(),
      line2: text(),
      home: nested(Address, { label: 'Lives at' }),
    };
    expect(describeModel(entity('E', members)).members.map(({ label }) => label)).toEqual([
      'Credit limit',
      'VAT number',
      'Post code',
      'Line 2',
      'Lives at',
    ]);
  });

  test('a tool can read a model', () => {
    const lines = describeModel(Order).members.at(-1);
    expect(lines).toMatchObject({ key: 'lines', kind: 'list', item: { kind: 'record' } });
    expect(lines.item.members[1]).toMatchObject({
      kind: 'integer',
      required: false,
      constraints: [{ code: 'min', params: { limit: 1 } }],
    });
  });

  test('a kind of your own reads, writes and checks like a built-in one', () => {
    const colour = (options) =>
      defineKind(
        {
          name: 'colour',
          accepts: (value) => Number.isInteger(value),
          parse: (typed) => (/^#[\da-f]{6}$/i.test(typed) ? parseInt(typed.slice(1), 16) : undefined),
          format: (value) => `#${value.toString(16).padStart(6, '0')}`,
          constraints: [{ code: 'notBlack', message: '{label} must not be black', test: (value) => value !== 0 }],
        },
        options,
      );
    const Theme = entity('Theme', { accent: colour({ required: true }) });
    const form = createForm(library(), Theme, { accent: 0 });
    form.include(Theme);
    expect(messages(form)).toEqual(['Accent must not be black']);
    form.field(Theme.accent).input('#00FF00');
    form.field(Theme.accent).blur();
    expect([form.value.accent, form.field(Theme.accent).text]).toEqual([0xff00, '#00ff00']);
    form.field(Theme.accent).input('green');
    expect(found(form)).toEqual(['conversion@accent']);
  });

  test('mistakes say what to write instead', () => {
    expect(() => entity('E', { name: text })).toThrow('E.name must be a kind, like text()');
    expect(() => entity('E', { total: Order.total })).toThrow('E.total must be a kind');
    expect(() => optional(text())).toThrow('optional() takes an entity');
    expect(() => createForm(library(), entity('E', { tags: list(text) }), { tags: ['a'] })).toThrow(
      'must return an entity',
    );
    expect(() => each(Order.total)).toThrow('each() takes a list or a dictionary, not Order.total');
    expect(() => variant('postcode', { address: Address })).toThrow('is also a name in its case "address"');
    expect(() => date({ min: '1/1/2030' })).toThrow('YYYY-MM-DD');
  });
});
