import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { Address, Customer, found, Line, messages, Order } from '../../form/fixtures/orders.js';
import {
  all,
  changes,
  computed,
  context,
  createForm,
  dictionary,
  draft,
  draftRow,
  entity,
  filled,
  initial,
  library,
  list,
  optional,
  rule,
  text,
  undoHistory,
  unique,
  variant,
} from '../../index.js';
import { flush, slowCheck } from '../fixtures/accounts.js';

const stored = {
  customer: { surname: 'Ng', creditLimit: 100 },
  lines: [
    { sku: 'A', price: 1 },
    { sku: 'B', price: 2 },
  ],
};

function open(rules = [], options = {}) {
  const form = createForm(library([unique(Line.sku), ...rules]), Order, stored, options);
  form.include(Order);
  return { form, lines: form.list(Order.lines) };
}
const skus = (form) => form.value.lines.map(({ sku }) => sku).join('');

describe('OK and Cancel', () => {
  test('the form hears nothing until OK, which is one step to undo', async () => {
    const { form, lines } = open();
    const history = undoHistory(form);
    const listener = vi.fn();
    form.subscribe(listener);
    const row = lines.rows[1];
    const dialog = draft(row);
    dialog.field(Line.sku).input('C');
    dialog.field(Line.price).input('3,000');
    expect([dialog.path, form.dirty, listener.mock.calls.length]).toEqual(['lines.1', false, 0]);
    expect(await dialog.ok()).toBe(true);
    expect([row.value.sku, row.value.price, listener.mock.calls.length]).toEqual(['C', 3000, 1]);
    history.undo();
    expect([form.dirty, history.canUndo]).toEqual([false, false]);
  });

  test('Cancel leaves no trace, and OK after it does nothing', async () => {
    const { form, lines } = open();
    const history = undoHistory(form);
    const { value } = form;
    const dialog = draft(lines.rows[0]);
    dialog.field(Line.sku).input('Z');
    dialog.field(Line.sku).blur();
    dialog.cancel();
    expect(await dialog.ok()).toBe(false);
    expect(form.value).toBe(value);
    lines.rows[0].field(Line.sku).set(null);
    history.undo();
    history.redo();
    expect([found(form), form.shown]).toEqual([['required@lines.0.sku'], []]);
  });

  test('a duplicate in the list keeps the dialog open until it is mended', async () => {
    const { form, lines } = open();
    const { ok, form: copy } = draft(lines.rows[1]);
    copy.field('lines.1.sku').input('A');
    expect(await ok()).toBe(false);
    expect([found({ problems: copy.shown }), form.valid]).toEqual([['unique@lines.1.sku'], true]);
    copy.field('lines.1.sku').input('C');
    expect([await ok(), skus(form)]).toEqual([true, 'AC']);
  });

  test('OK commits waiting text, and refuses text that cannot be converted', async () => {
    const { lines } = open([], { commit: 'request' });
    const dialog = draft(lines.rows[0]);
    dialog.field(Line.price).input('xyz');
    expect(await dialog.ok()).toBe(false);
    dialog.field(Line.price).input('5');
    expect([await dialog.ok(), lines.value[0].price]).toEqual([true, 5]);
  });

  test('a fault elsewhere in the form does not block OK', async () => {
    const { form, lines } = open();
    form.field(Customer.surname).set(null);
    expect(await draft(lines.rows[0]).ok()).toBe(true);
  });

  test('a field of another record that is edited in the dialog is checked and applied too', async () => {
    const { form, lines } = open();
    const dialog = draft(lines.rows[0]);
    dialog.field(Customer.creditLimit).set(-1);
    expect(await dialog.ok()).toBe(false);
    dialog.field(Customer.creditLimit).set(5);
    await dialog.ok();
    expect(changes(form)).toEqual({ customer: { creditLimit: 5 } });
  });

  test('only a record can be drafted', () => {
    const { form, lines } = open();
    expect(() => draft(form.field(Order.total))).toThrow('total is not one');
    expect(() => draft(lines)).toThrow('use draftRow()');
    expect(() => draftRow(form)).toThrow('a list of records');
  });
});

describe('the copy', () => {
  test("has the form's rules, contexts, wording and fields on screen", () => {
    const Limit = context('limit');
    const dear = rule([Line.price, Customer.creditLimit, Limit], (price, credit, limit) =>
      price > credit + limit ? 'Too dear' : undefined,
    );
    const { form, lines } = open([dear]);
    form.provide(Limit, 10);
    form.setLocale('da', { messages: { required: 'Mangler' } });
    const dialog = draft(lines.rows[0]);
    dialog.field(Line.sku).input('');
    dialog.field(Line.price).input('110,5');
    expect(messages(dialog).sort()).toEqual(['Mangler', 'Too dear']);
  });

  test("has unsaved edits, and each row's loaded values after rows have moved", () => {
    const noCuts = rule([Line.price, initial(Line.price)], (now, was) => (now < was ? `Was ${was}` : undefined));
    const { lines } = open([noCuts]);
    lines.move(0, 1);
    lines.rows[0].field(Line.quantity).input('some');
    const dialog = draft(lines.rows[0]);
    dialog.field(Line.price).set(1);
    expect([dialog.value.sku, dialog.field(Line.quantity).text]).toEqual(['B', 'some']);
    expect(messages(dialog.field(Line.price))).toEqual(['Was 2']);
  });

  test('has the layers: rules for one row, and an entity that was brought in', async () => {
    const { form, lines } = open();
    const Note = entity('Note', { body: text({ maxLength: 3 }) });
    form.use(library(), { at: 'note', entity: Note });
    form.include('note');
    form.field('note.body').set('Hi');
    lines.rows[1].use(library([rule([Line.price], () => 'Mine')]));
    expect([messages(draft(lines.rows[0])), messages(draft(lines.rows[1]))]).toEqual([[], ['Mine']]);
    const dialog = draft(form.at('note'));
    expect(dialog.value).toEqual({ body: 'Hi' });
    dialog.field('body').set('Hello');
    expect(await dialog.ok()).toBe(false);
    dialog.field('body').set('Yo');
    expect([await dialog.ok(), form.value.note]).toEqual([true, { body: 'Yo' }]);
  });

  test('computes its own totals, and the form computes them again at OK', async () => {
    const { form, lines } = open([computed(Order.total, [all(Line.price)], ([one, other]) => one + other)]);
    const dialog = draft(lines.rows[0]);
    dialog.field(Line.price).set(10);
    expect([dialog.form.value.total, form.value.total]).toEqual([12, 3]);
    await dialog.ok();
    expect(form.value.total).toBe(12);
  });

  test('shows the problems that the form was showing, and no others', async () => {
    const { form, lines } = open();
    const row = lines.add();
    expect(draft(row).shown).toEqual([]);
    await form.submit(vi.fn());
    expect([draft(row).shown.length, draftRow(lines).shown.length]).toEqual([1, 0]);
  });

  test('applies variants, dictionaries, optional records and inner lists, and can be drafted in turn', async () => {
    const Party = entity('Party', {
      holder: variant('type', { person: entity('Person', { name: text() }), firm: entity('Firm', { vat: text() }) }),
      notes: dictionary(text()),
      home: optional(Address),
      tags: list(text()),
    });
    const data = { holder: { type: 'person', name: 'Ada' }, notes: { a: '1' }, tags: ['x', 'y'] };
    const form = createForm(library(), Party, data);
    form.include(Party);
    const dialog = draft(form);
    dialog.at('holder').set({ type: 'firm', vat: 'DK1' });
    dialog.at('notes').set({ b: '2' });
    dialog.list(Party.tags).move(0, 1);
    dialog.list(Party.tags).add('z');
    const inner = draft(dialog.at(Party.home));
    inner.field(Address.postcode).input('8000');
    expect([await inner.ok(), form.dirty, await dialog.ok()]).toEqual([true, false, true]);
    expect(form.value).toEqual(dialog.value);
    expect(form.value).toMatchObject({ home: { postcode: '8000' }, tags: ['y', 'x', 'z'] });
  });
});

describe('edits to the form meanwhile', () => {
  test('survive OK, also in the same row and after it has moved', async () => {
    const { form, lines } = open();
    const dialog = draft(lines.rows[0]);
    dialog.set({ ...dialog.value, sku: 'Z' });
    lines.rows[0].field(Line.price).set(9);
    lines.move(0, 1);
    form.field(Customer.surname).set('Li');
    await dialog.ok();
    expect(form.value).toMatchObject({ customer: { surname: 'Li' }, lines: [{ sku: 'B' }, { sku: 'Z', price: 9 }] });
  });

  test('count in the check', async () => {
    const { lines } = open();
    const dialog = draft(lines.rows[0]);
    dialog.field(Line.sku).input('C');
    lines.add({ sku: 'C' });
    expect([await dialog.ok(), found(dialog)]).toEqual([false, ['unique@lines.0.sku']]);
  });

  test.each([
    ['its row was removed', ({ lines }) => lines.remove(0), 'B'],
    ['another record was loaded', ({ form }) => form.reset({ lines: [{ sku: 'Q' }] }), 'Q'],
  ])('a draft is stale once %s, and keeps what was typed', async (_, change, expected) => {
    const opened = open();
    const dialog = draft(opened.lines.rows[0]);
    dialog.field(Line.sku).input('Z');
    change(opened);
    expect([dialog.stale, await dialog.ok(), skus(opened.form)]).toEqual([true, false, expected]);
    expect(dialog.field(Line.sku).text).toBe('Z');
  });
});

describe('a new row', () => {
  test('is added by OK, once, and not before', async () => {
    const { form, lines } = open();
    const dialog = draftRow(lines, { quantity: 1 });
    dialog.field(Line.sku).input('B');
    expect([await dialog.ok(), found(dialog), lines.length]).toEqual([false, ['unique@lines.2.sku'], 2]);
    dialog.field(Line.sku).input('C');
    expect(await Promise.all([dialog.ok(), dialog.ok()])).toEqual([true, true]);
    await dialog.ok();
    expect(form.value.lines.slice(2)).toEqual([{ sku: 'C', quantity: 1, price: null }]);
  });

  test('goes after the rows that came, went and moved meanwhile', async () => {
    const { form, lines } = open();
    const dialog = draftRow(lines, { sku: 'Z' });
    lines.add({ sku: 'C' });
    lines.move(2, 0);
    lines.remove(1);
    const [first] = lines.rows;
    await dialog.ok();
    expect([skus(form), lines.rows[0] === first]).toEqual(['CBZ', true]);
  });
});

describe('slow checks', () => {
  test('opening a draft asks nothing, and keeps the answers that the form has', async () => {
    const { check, calls, asked } = slowCheck([filled(Line.sku)]);
    const { lines } = open([check]);
    lines.rows[0].field(Line.sku).input('X');
    calls[0].answer('Unknown');
    await flush();
    expect([messages(draft(lines.rows[0])), asked()]).toEqual([['Unknown'], ['X']]);
  });

  test('OK awaits them, and the form does not ask again', async () => {
    const { check, calls, asked } = slowCheck([filled(Line.sku)]);
    const { form, lines } = open([check]);
    for (const [dialog, sku] of [
      [draft(lines.rows[0]), 'X'],
      [draftRow(lines), 'Y'],
    ]) {
      dialog.field(Line.sku).input(sku);
      const outcome = dialog.ok();
      await flush();
      expect(skus(form)).not.toContain(sku);
      calls.at(-1).answer(undefined);
      expect([await outcome, form.pending]).toEqual([true, false]);
    }
    void form.submit(vi.fn());
    expect(asked()).toEqual(['X', 'Y', 'B']);
  });

  test('Cancel during OK aborts them and applies nothing', async () => {
    const { check, calls } = slowCheck([filled(Line.sku)]);
    const { form, lines } = open([check]);
    const dialog = draft(lines.rows[0]);
    dialog.field(Line.sku).input('X');
    const outcome = dialog.ok();
    dialog.cancel();
    expect([await outcome, calls[0].signal.aborted, form.dirty]).toEqual([false, true, false]);
  });
});

test('edits before and in a draft end as the same edits made directly would', async () => {
  const Box = entity('Box', { name: text(), tags: list(text()), lid: optional(Address), boxes: list(() => Box) });
  const data = { id: 1, boxes: [{ name: 'a', tags: ['x'], boxes: [{ name: 'b' }] }, { name: 'c' }] };
  const edit = fc.tuple(fc.nat(7), fc.array(fc.nat(3), { maxLength: 2 }), fc.constantFrom('', 'p', 'q'));
  const apply = (form, [kind, route, typed]) => {
    const box = route.reduce((outer, index) => outer.list('boxes').rows[index] ?? outer, form);
    const boxes = box.list('boxes');
    if (kind === 0) box.field('name').input(typed);
    else if (kind === 1) box.field('lid.postcode').input(typed);
    else if (kind === 2) box.list('tags').insert(0, typed);
    else if (kind === 3) box.set({ id: typed, name: typed, boxes: [...boxes.value].reverse() });
    else if (kind === 4 || boxes.length === 0) boxes.add({ name: typed, tags: [typed] });
    else if (kind === 5) boxes.remove(0);
    else if (kind === 6) boxes.move(0, boxes.length - 1);
    else boxes.set([{ name: typed }]);
  };
  const edits = fc.array(edit, { maxLength: 6 });
  const property = fc.asyncProperty(edits, edits, async (before, inside) => {
    const [form, direct] = [createForm(library(), Box, data), createForm(library(), Box, data)];
    form.include(Box);
    for (const each of before) apply(form, each);
    const [{ value }, { undo }, dialog] = [form, undoHistory(form), draft(form)];
    expect([dialog.value, dialog.dirty]).toEqual([value, form.dirty]);
    for (const each of inside) apply(dialog, each);
    for (const each of [...before, ...inside]) apply(direct, each);
    expect([await dialog.ok(), form.value, form.dirty]).toEqual([true, direct.value, direct.dirty]);
    undo();
    expect(form.value).toEqual(value);
  });
  await fc.assert(property, { seed: 3, numRuns: 300 });
});
