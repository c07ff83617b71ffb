import { IntlMessageFormat } from 'intl-messageformat';
import { expect, test, vi } from 'vitest';
import { createForm, date, decimal, entity, error, file, library, rule, text } from '../index.js';
import type { Params } from '../index.js';
import { messagesOf, openField } from './fixtures/field.js';
import { danish, french, german, japanese, spanish } from './languages/index.js';

const languages = [danish, french, german, japanese, spanish];

test.each([
  ['en', 1, 'Answer must have at most 1 decimal place'],
  ['en', 2, 'Answer must have at most 2 decimal places'],
  ['da-DK', 1, 'Answer må højst have 1 decimal'],
  ['da-DK', 2, 'Answer må højst have 2 decimaler'],
  ['de-CH', 0, 'Answer darf höchstens 0 Nachkommastellen haben'],
  ['de-CH', 1, 'Answer darf höchstens 1 Nachkommastelle haben'],
  ['fr', 0, 'Le champ Answer doit avoir au plus 0 décimale'],
  ['fr', 2, 'Le champ Answer doit avoir au plus 2 décimales'],
  ['es-MX', 1, 'El campo Answer debe tener como máximo 1 decimal'],
  ['es-MX', 2, 'El campo Answer debe tener como máximo 2 decimales'],
  ['ja', 2, 'Answerの小数点以下は2桁以内にしてください'],
  ['sv', 2, 'Answer must have at most 2 decimal places'],
])('in %s, a limit of %i reads: %s', (locale, scale, message) => {
  expect(messagesOf(openField(decimal({ scale }), { locale, languages }, 0.125))).toEqual([message]);
});

test('a limit is written as the locale writes it', () => {
  const day = openField(date({ min: '2024-03-04' }), { locale: 'de', languages }, '2020-01-01');
  expect(messagesOf(day)).toEqual(['Answer darf nicht vor dem 04.03.2024 liegen']);
  const upload = openField(file({ maxSize: 2e6 }), { locale: 'fr', languages }, { name: 'a', type: '', size: 3e6 });
  expect(messagesOf(upload)).toEqual(['Le fichier Answer ne doit pas dépasser 2 Mo']);
});

test("an override by field wins over one by code, which wins over the language's", () => {
  const Person = entity('Person', { name: text({ required: true }), city: text({ required: true }) });
  const messages = { required: '{label} mangler', 'Person.name.required': 'Hvad hedder du?' };
  const form = createForm(library(), Person, {}, { locale: 'da', languages, messages });
  form.include(Person);
  expect(messagesOf(form)).toEqual(['Hvad hedder du?', 'City mangler']);
});

test('labels and your own messages go through your i18n library', () => {
  const catalogue: Record<string, string> = {
    Seats: 'Plätze',
    'seats.left': '{label}: nur noch {left, plural, one {# Platz} other {# Plätze}}',
  };
  const translate = (key: string, params: Params, locale: string) =>
    key in catalogue ? String(new IntlMessageFormat(catalogue[key] ?? '', locale).format(params)) : undefined;
  const Booking = entity('Booking', { seats: decimal({ max: 4 }) });
  const soldOut = rule([Booking.seats], () => error('seats.left', { params: { left: 1 } }));
  const form = createForm(library({ soldOut }), Booking, { seats: 5 }, { locale: 'de', languages, translate });
  form.include(Booking);
  expect(form.field(Booking.seats).label).toBe('Plätze');
  expect(messagesOf(form)).toEqual(['Plätze darf höchstens 4 sein', 'Plätze: nur noch 1 Platz']);
});

test('switching locale rewords a live form, and runs no rule', () => {
  const Parcel = entity('Parcel', { weight: decimal({ max: 2.5 }) });
  const check = vi.fn(() => undefined);
  const form = createForm(library({ own: rule([Parcel.weight], check) }), Parcel, { weight: 3.5 }, { languages });
  form.include(Parcel);
  const weight = form.field(Parcel.weight);
  expect([weight.text, ...messagesOf(weight)]).toEqual(['3.5', 'Weight must be at most 2.5']);
  const listener = vi.fn();
  weight.subscribe(listener);

  form.setLocale('da');
  expect([weight.text, ...messagesOf(weight)]).toEqual(['3,5', 'Weight må højst være 2,5']);
  expect(listener).toHaveBeenCalledOnce();
  expect(check).toHaveBeenCalledOnce();
});

test.each(['input', 'blur'] as const)('with commit on %s, text keeps the meaning that it was typed with', (commit) => {
  const Parcel = entity('Parcel', { weight: decimal() });
  const form = createForm(library(), Parcel, {}, { locale: 'de', commit });
  const weight = form.field(Parcel.weight);
  weight.input('1.500');
  form.setLocale('en');
  weight.blur();
  expect([weight.value, weight.text]).toEqual([1500, '1500']);
});
