import { describe, expect, test } from 'vitest';
import { createForm, dictionary, entity, integer, library, list, rule, text, validator, variant } from '../index.js';
import { Address, Line, Order } from '../form/fixtures/orders.js';

const open = (model, data) => createForm(library(), model, data);
const withFields = (count) =>
  entity('Wide', Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${index}`, text()])));

describe('a target that cannot be found', () => {
  test('in several places: they are counted, and the first is offered', () => {
    expect(() => open(Order).field(Address.country)).toThrow(
      'billing and shipping.\nName one (Order.billing.country),',
    );
    expect(() => open({ a: Address, b: Address, c: Address }).field(Address.country)).toThrow(
      'Address.country is in 3 places in the form: a and b and c.\nName one (a.country),',
    );
  });

  test('under a wrong name: the first twenty right ones are listed', () => {
    expect(() => open(withFields(0)).field('x')).toThrow(/Wide has no "x"\. It has: no members\.$/);
    expect(() => open(withFields(20)).field('x')).toThrow(/It has: f0, f1, .*, f19\.$/);
    expect(() => open(withFields(21)).field('x')).toThrow(/, f19 \.\.\.\.$/);
    expect(() => open(Order).field('total.x')).toThrow('total has no "x". It has: no members.');
  });

  test('in a row that does not exist', () => {
    expect(() => open(Order, { lines: [{}] }).field('lines.1.sku')).toThrow('Rows are numbered from 0.');
  });
});

describe('the nearest record is meant', () => {
  const Note = entity('Note', { words: text() });
  const Section = entity('Section', { note: Note });

  test('a field passes over a nearer list, where include takes it', () => {
    const form = open(entity('Page', { notes: list(Note), section: Section }), { notes: [{}] });
    expect(form.field(Note.words).path).toBe('section.note.words');
    form.include(Note.words);
    expect([form.field('notes.0.words').present, form.field(Note.words).present]).toEqual([true, false]);
  });

  test('include passes over a list that is further down', () => {
    const Archive = entity('Archive', { notes: list(Note) });
    const form = open(entity('Page', { note: Note, archive: Archive }), { archive: { notes: [{}] } });
    form.include(Note.words);
    expect([form.field('note.words').present, form.field('archive.notes.0.words').present]).toEqual([true, false]);
  });

  test('two records are a tie for all that they hold', () => {
    const form = open(entity('Page', { left: Section, right: Section }));
    expect(() => form.field(Note.words)).toThrow('two places in Page: left.note and right.note');
  });

  test("a rule's input passes over a nearer list", () => {
    const Page = entity('Page', { title: text(), notes: list(Note), section: Section });
    const Cover = entity('Cover', { colour: text() });
    const rules = library({ both: rule([Cover.colour, Note.words], () => 'Wrong') });
    const { problems } = validator(rules, entity('Book', { cover: Cover, page: Page })).validate({});
    expect(problems.map(({ paths }) => paths)).toEqual([['cover.colour', 'page.section.note.words']]);
  });
});

describe('names and order', () => {
  const problemsOf = (model, data) => validator(library(), model).validate(data).problems;

  test("a constraint's id names its entity, or the list that holds the value", () => {
    const Lot = entity('Lot', { sizes: list(integer({ min: 1 })) });
    expect(problemsOf(Lot, { sizes: [0] })[0].rule).toBe('Lot.sizes.item.min');
  });

  test('data of the wrong type is named after its entity, or else the form', () => {
    expect(problemsOf(Line, 5)).toMatchObject([{ rule: 'Line.type', message: expect.stringMatching(/^Line holds/) }]);
    expect(problemsOf({ line: Line }, 5)[0].message).toMatch(/^Form holds/);
  });

  test("a path in a row leaves out a variant's case", () => {
    const Card = entity('Card', { number: text({ required: true }) });
    const Till = entity('Till', { payments: list(variant('type', { card: Card })) });
    expect(problemsOf(Till, { payments: [{ type: 'card' }] })[0].paths).toEqual(['payments.0.number']);
  });

  test("a record's problem comes before those inside it", () => {
    const Scores = entity('Scores', { byName: dictionary(integer({ min: 1 })), rounds: list(integer({ min: 1 })) });
    const rules = library({ few: rule([Scores.rounds], () => 'Few') });
    const form = createForm(rules, Scores, { byName: { b: 0, a: 0 }, rounds: [0, 0] });
    form.include(Scores);
    form.list(Scores.rounds).move(0, 1);
    expect(form.problems.map(({ paths }) => paths[0])).toEqual([
      'byName.b',
      'byName.a',
      'rounds',
      'rounds.0',
      'rounds.1',
    ]);
  });
});
