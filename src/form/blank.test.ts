import { describe, expect, test, vi } from 'vitest';
import { computed, createForm, entity, integer, known, library, list, optional, rule, text } from '../index.js';
import { found } from './fixtures/orders.js';

describe('an optional record', () => {
  const Gift = entity('Gift', { note: text(), letters: integer(), ribbons: list(text(), { minItems: 1 }) });
  const Parcel = entity('Parcel', { gift: optional(Gift) });

  test('is not blank while a list in it has a row, even an empty one', () => {
    const form = createForm(library(), Parcel);
    form.list(Gift.ribbons).add();
    expect(form.value.gift).toEqual({ note: null, letters: null, ribbons: [null] });
    form.list(Gift.ribbons).remove(0);
    expect(form.value.gift).toBe(null);
  });

  test('is blank again though a computed field in it had a value', () => {
    const rules = library([computed(Gift.letters, [Gift.note], (note) => note?.length ?? 0)]);
    const form = createForm(rules, Parcel, { gift: { note: 'Hi' } });
    form.field(Gift.note).input('');
    expect(form.value.gift).toBe(null);
  });

  test("has its list's size checked only while it is not blank", () => {
    const form = createForm(library(), Parcel);
    form.include(Parcel);
    form.field(Gift.note).input('Hi');
    expect(found(form)).toEqual(['minItems@gift.ribbons']);
    form.field(Gift.note).input('');
    expect(found(form)).toEqual([]);
  });
});

describe('a chain of optional records', () => {
  const Stop = entity('Stop', { name: text(), note: text(), toGo: integer(), next: optional(() => Stop) });

  test('a field that is computed from the next record is filled in when its own stops being blank', () => {
    const rules = library([computed(Stop.toGo, [Stop.next.toGo], (toGo) => (toGo ?? 0) + 1)]);
    const form = createForm(rules, Stop, { name: 'A' });
    form.field('next.name').set('B');
    expect([form.value.toGo, form.value.next.toGo, form.value.next.next]).toEqual([2, 1, null]);
  });

  test('such a field is filled in a second chain as it was in the first', () => {
    const Fleet = entity('Fleet', { routes: list(Stop) });
    const rules = library([computed(Stop.toGo, [Stop.next.toGo], (toGo) => (toGo ?? 0) + 1)]);
    const form = createForm(rules, Fleet, { routes: [{ next: { name: 'B' } }, {}] });
    form.field('routes.1.next.name').set('C');
    expect(form.value.routes.map(({ toGo }) => toGo)).toEqual([2, 2]);
  });

  test('a record that stops being blank does not run the rules of the records before it', () => {
    const [own, ahead] = [vi.fn(), vi.fn()];
    const rules = library([rule([Stop.name], own), rule([Stop.name, known(Stop.next.name)], ahead)]);
    const form = createForm(rules, Stop, { name: 'A', next: { name: 'B', next: { name: 'C' } } });
    form.include('name', 'next.name');
    form.field('next.next.next.note').set('Late');
    expect(own.mock.calls).toEqual([['A'], ['B']]);
    expect(ahead.mock.calls).toEqual([
      ['A', 'B'],
      ['B', 'C'],
    ]);
  });
});
