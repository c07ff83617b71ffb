import { describe, expect, test } from 'vitest';
import { context, createForm, entity, explain, known, library, optional, rule, text, unique } from '../index.js';
import { Line, Order } from './fixtures/orders.js';

const pass = () => undefined;
const Today = context('today');

/** What `explain` says of one rule, on a screen with these fields. */
function explained(declared, fields, { model = Order, data = { lines: [{}, {}, {}] }, options = {} } = {}) {
  const form = createForm(library({ declared }), model, data);
  form.include(...fields);
  return explain(form, options).filter(({ rule }) => rule === 'declared');
}
const asleep = (...missing) => [{ rule: 'declared', active: false, missing }];
const awake = [{ rule: 'declared', active: true, missing: [] }];

test('a known field is never missing, and a context is missing by its name', () => {
  const declared = rule([Order.total, known(Order.paymentType), Today], pass);
  expect(explained(declared, [])).toEqual(asleep('total', 'today'));
  expect(explained(declared, [], { options: { fields: true } })[0].fields).toEqual(['total', 'paymentType']);
});

test('a rule on an entity that the model lacks is listed with its fields', () => {
  const Stranger = entity('Stranger', { name: text() });
  expect(explained(rule([Stranger.name, Today], pass), [])).toEqual(asleep('Stranger.name'));
});

test('a rule in a blank record sleeps, though it misses nothing', () => {
  const Note = entity('Note', { words: text() });
  const model = entity('Page', { note: optional(Note) });
  expect(explained(rule([Note.words], pass), [model], { model, data: {} })).toEqual(asleep());
});

describe('a rule on rows', () => {
  const declared = rule([Line.sku, Line.quantity, Line.price], pass);

  test('is active if it is in any row', () => {
    for (const row of ['lines.0', 'lines.1', 'lines.2']) expect(explained(declared, [row])).toEqual(awake);
  });

  test('misses what the row that lacks least does, and the first of equals', () => {
    const fields = ['lines.0.sku', 'lines.1.sku', 'lines.1.price', 'lines.2.price'];
    expect(explained(declared, fields)).toEqual(asleep('lines.quantity'));
    expect(explained(declared, ['lines.0.sku', 'lines.1.price'])).toEqual(asleep('lines.quantity', 'lines.price'));
  });

  test('is explained in an empty list by the columns that are included', () => {
    expect(explained(declared, [Line.sku], { data: {} })).toEqual(asleep('lines.quantity', 'lines.price'));
    expect(explained(declared, [Order.lines], { data: {} })).toEqual(awake);
  });
});

describe('a unique key', () => {
  test('is active once any part is present', () => {
    expect(explained(unique([Line.sku, Line.price]), [Line.price])).toEqual(awake);
    expect(explained(unique([Line.sku, Line.price]), [])).toEqual(asleep('lines.sku', 'lines.price'));
  });

  test('needs all the fields that its problem is on, and only those', () => {
    const declared = unique([Line.sku, Line.price], { on: [Line.sku, Line.quantity] });
    expect(explained(declared, [Line.sku, Line.quantity])).toEqual(awake);
    expect(explained(declared, [Line.sku, Line.price])).toEqual(asleep('lines.quantity'));
  });
});
