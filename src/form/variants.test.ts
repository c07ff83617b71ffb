import { describe, expect, test } from 'vitest';
import { createForm, entity, integer, library, optional, savedValue, text, variant } from '../index.js';
import { found } from './fixtures/orders.js';

const Office = entity('Office', { city: text() });
const Person = entity('Person', { name: text(), age: integer(), code: text(), office: text() });
const Company = entity('Company', { name: text(), age: integer(), code: integer(), vat: text(), office: Office });
const party = () => variant('type', { person: Person, company: Company });
const Policy = entity('Policy', { holder: party() });

function open(holder) {
  const form = createForm(library(), Policy, { holder });
  return { form, tag: form.field(Policy.holder.type) };
}

describe('the tag', () => {
  test('is all that a variant holds until a case is chosen', () => {
    const { form, tag } = open();
    tag.input('nonsense');
    expect(form.value.holder).toEqual({ type: null });
  });

  test('that names no case is a type problem', () => {
    const { form, tag } = open({ type: 'person', name: 'Ada' });
    form.include(Policy);
    tag.set('robot');
    expect(found(form)).toEqual(['type@holder.type']);
  });

  test('that is cleared and chosen again leaves what was typed', () => {
    const { form, tag } = open({ type: 'person' });
    form.field(Person.age).input('forty');
    tag.set(null);
    tag.set('person');
    expect(form.field(Person.age).text).toBe('forty');
  });

  test('that is cleared leaves an optional variant blank, whatever its cases hold', () => {
    const Claim = entity('Claim', { witness: optional(party()) });
    const form = createForm(library(), Claim, { witness: { type: 'person', name: 'Ada' } });
    form.field('witness.type').set(null);
    expect(form.value.witness).toBe(null);
  });
});

describe('another case', () => {
  test('what was entered for it stays in the value, and is not saved', () => {
    const { form } = open({ type: 'person' });
    form.field(Company.vat).set('DK1');
    expect(form.value.holder.vat).toBe('DK1');
    expect(savedValue(form).holder).not.toHaveProperty('vat');
  });

  test('keeps its own value for a shared name when it cannot hold the one carried over', () => {
    const { form, tag } = open({ type: 'company', code: 7 });
    tag.set('person');
    form.field(Person.code).set('AB');
    tag.set('company');
    expect(form.value.holder.code).toBe(7);
  });

  test("an edit to it reaches the chosen case's field of that name only if they are of one kind", () => {
    const { form } = open({ type: 'person' });
    form.field(Company.name).set('Acme');
    form.field(Company.code).set(7);
    form.at(Company.office).set({ city: 'Aarhus' });
    expect([Person.name, Person.code, Person.office].map((field) => form.field(field).value)).toEqual([
      'Acme',
      null,
      null,
    ]);
  });
});

test('a variant that was set to another case is clean once its tag is back', () => {
  const { form, tag } = open({ type: 'person', name: 'Ada' });
  form.at(Policy.holder).set({ type: 'company', name: 'Ada' });
  tag.set('person');
  expect(form.dirty).toBe(false);
});
