import { describe, expect, test, vi } from 'vitest';
import {
  allowed,
  asyncRule,
  changes,
  choice,
  createForm,
  dictionary,
  entity,
  flag,
  integer,
  library,
  list,
  onlyWhen,
  readOnlyWhen,
  requiredWhen,
  text,
  variant,
} from '../../index.js';

const Person = entity('Person', { name: text(), born: text() });
const Company = entity('Company', { vat: text() });
const Site = entity('Site', { town: text(), secret: text({ hidden: true }) });
const Policy = entity('Policy', {
  note: text({ description: 'Anything else' }),
  amount: integer(),
  cover: choice(['fire', 'flood']),
  strict: flag(),
  locked: flag(),
  site: Site,
  holder: variant('type', { person: Person, company: Company }),
  tags: list(text()),
  extras: dictionary(text()),
});

function open(data = {}, rules = [], options = {}) {
  const form = createForm(library(rules), Policy, data, options);
  form.include(Policy);
  return form;
}

/** The states that a subscriber is told of. */
function statesOf(handle) {
  const states = [];
  handle.subscribe(() => states.push(handle.state));
  return states;
}

describe('a field’s state', () => {
  const required = requiredWhen(Policy.note, [Policy.strict], (strict) => strict);
  const readOnly = readOnlyWhen(Policy.note, [Policy.locked], (locked) => locked);

  test('holds all that a control draws', () => {
    expect(open({ cover: 'fire' }).field(Policy.cover).state).toEqual({
      value: 'fire',
      text: 'fire',
      problems: [],
      shown: [],
      present: true,
      relevant: true,
      pending: false,
      dirty: false,
      required: false,
      readOnly: false,
      options: ['fire', 'flood'],
      locale: 'en',
    });
  });

  test('follows the text while the value stays the same', () => {
    const amount = open({ amount: 7 }).field(Policy.amount);
    const states = statesOf(amount);
    amount.input('07');
    amount.input('007');
    amount.blur();
    expect(states.map((state) => state.text)).toEqual(['07', '007', '7']);
  });

  test('stays the same object when what is typed is the text that was there', () => {
    const amount = open({ amount: 7 }).field(Policy.amount);
    const { state } = amount;
    amount.input('7');
    expect(amount.state).toBe(state);
    amount.blur();
    expect(amount.state).toBe(state);
  });

  test('follows the locale, though the text is the same in both', () => {
    const form = open({ note: 'Hello' });
    const states = statesOf(form.field(Policy.note));
    form.setLocale('de');
    expect(states).toMatchObject([{ text: 'Hello', locale: 'de' }]);
  });

  test('says when a dirty field becomes required', () => {
    const form = open({}, [required]);
    form.field(Policy.note).set('Hello');
    const states = statesOf(form.field(Policy.note));
    form.field(Policy.strict).set(true);
    expect(states).toMatchObject([{ dirty: true, required: true }]);
  });

  test('says when a pending field becomes required', () => {
    const unanswered = asyncRule([Policy.note], () => new Promise(() => undefined), { timeout: Infinity });
    const form = open({}, [required, unanswered]);
    form.field(Policy.note).set('Hello');
    const states = statesOf(form.field(Policy.note));
    form.field(Policy.strict).set(true);
    expect(states).toMatchObject([{ pending: true, required: true }]);
  });

  test('says when a required field becomes read-only', () => {
    const form = open({ note: 'Hello', strict: true }, [required, readOnly]);
    const states = statesOf(form.field(Policy.note));
    form.field(Policy.locked).set(true);
    expect(states).toMatchObject([{ required: true, readOnly: true }]);
  });
});

describe('a field', () => {
  test('has the description that the model gives, or none', () => {
    const form = open();
    expect([form.field(Policy.note).description, form.field(Policy.amount).description]).toEqual([
      'Anything else',
      undefined,
    ]);
  });

  test('has its description translated', () => {
    const form = open({}, [], { translate: (words) => (words === 'Anything else' ? 'Sonstiges' : undefined) });
    expect(form.field(Policy.note).description).toBe('Sonstiges');
  });

  test('is not offered an empty row of another list as an option', () => {
    const form = open({ tags: ['new', null] }, [allowed(Policy.note, [Policy.tags], (tags) => tags)]);
    expect(form.field(Policy.note).options).toEqual(['new']);
  });

  test('on a whole record keeps irrelevant values, has no options, and labels one as it stands', () => {
    const form = open({ site: { town: 'Ely' } }, [onlyWhen(Site.town, [Policy.strict], (strict) => strict)]);
    const site = form.field(Policy.site);
    expect([site.value.town, site.options, site.optionLabel(5)]).toEqual(['Ely', undefined, '5']);
  });

  test('shows no problem after a reset, though it was left before', () => {
    const form = open({ strict: true }, [requiredWhen(Policy.note, [Policy.strict], (strict) => strict)]);
    const note = form.field(Policy.note);
    note.blur();
    expect(note.shown).toHaveLength(1);
    form.reset();
    expect([note.problems.length, note.shown]).toEqual([1, []]);
  });
});

describe('a list', () => {
  test('given no value, adds an empty record or an empty field', () => {
    const form = createForm(library(), entity('Estate', { sites: list(Site), tags: list(text()) }));
    form.list('sites').add();
    form.list('tags').add();
    expect(form.value).toEqual({ sites: [{ town: null, secret: null }], tags: [null] });
  });

  test('has a state that follows its rows, and not the edits inside them', () => {
    const tags = open().list(Policy.tags);
    const states = statesOf(tags);
    const row = tags.add('new');
    row.set('old');
    expect(states).toEqual([{ rows: [row], problems: [], shown: [], relevant: true, readOnly: false, locale: 'en' }]);
  });

  test.each([
    [2, 0],
    [0, 2],
  ])('of two rows refuses a move from %i to %i', (from, to) => {
    const tags = open({ tags: ['a', 'b'] }).list(Policy.tags);
    expect(() => tags.move(from, to)).toThrow('tags has no row 2: it has 2, numbered from 0.');
    expect(tags.value).toEqual(['a', 'b']);
  });
});

describe('a scope’s keys', () => {
  test.each([
    ['leave out hidden members', {}, 'site', ['town']],
    ['are the tag and the chosen case’s fields', { holder: { type: 'person' } }, 'holder', ['type', 'name', 'born']],
    ['are the tag alone while no case is chosen', {}, 'holder', ['type']],
  ])('%s', (_name, data, path, keys) => {
    expect(open(data).at(path).keys).toEqual(keys);
  });

  test('leave out a dictionary’s entry that was only asked for', () => {
    const form = open({ extras: { colour: 'red' } });
    form.field('extras.size');
    expect(form.at(Policy.extras).keys).toEqual(['colour']);
  });
});

test('a handle is no plain object, so Vue does not wrap it in a proxy', () => {
  expect(Object.prototype.toString.call(open())).toBe('[object Fieldwise]');
});

test.each([[undefined], [{ value: {} }]])('%o in place of a form is refused by name', (notAForm) => {
  expect(() => changes(notAForm)).toThrow('Expected a form, a scope or a handle from createForm().');
});

describe('a form’s locale', () => {
  test('is no error when the runtime knows it', () => {
    const onError = vi.fn();
    expect([open({}, [], { locale: 'da-DK', onError }).locale, onError.mock.calls]).toEqual(['da-DK', []]);
  });

  test('is refused with the runtime’s own complaint as the cause when it is malformed', () => {
    expect(() => open({}, [], { locale: 'da_DK' })).toThrow(expect.objectContaining({ cause: expect.any(RangeError) }));
  });
});
