import { expect, test } from 'vitest';
import { createForm, dateTime, entity, library, list, notAfter, unique } from '../index.js';
import { messagesOf, openField } from '../locale/fixtures/field.js';

test('a typed time keeps its offset', () => {
  const start = openField(dateTime(), { locale: 'de' });
  start.input('4.3.2024 9:30 -5');
  start.blur();
  expect([start.value, start.text]).toEqual(['2024-03-04T09:30:00-05:00', '04.03.2024 09:30 -05:00']);
});

test('a time without an offset is refused, unless the field has one', () => {
  const [strict, local] = [openField(dateTime()), openField(dateTime({ offset: '+09:00' }))];
  strict.input('3/4/2024 9:30');
  local.input('3/4/2024 9:30');
  expect(messagesOf(strict)).toEqual(['Answer must be a date and time, like 12/31/2030 14:30 +01:00']);
  expect(local.value).toBe('2024-03-04T09:30:00+09:00');
});

test('limits are instants, whatever the clock says', () => {
  const start = openField(dateTime({ min: '2024-03-04T12:00:00Z', max: '2024-03-04T13:00:00Z' }));
  start.set('2024-03-04T07:00:00-05:00');
  expect(messagesOf(start)).toEqual([]);
  start.set('2024-03-04T12:30:00+01:00');
  expect(messagesOf(start)).toEqual(['Answer must not be before 03/04/2024 12:00 UTC']);
  start.set('2024-03-04T13:00:00.000000001Z');
  expect(messagesOf(start)).toEqual(['Answer must not be after 03/04/2024 13:00 UTC']);
});

test('the same instant at another offset is no change', () => {
  const start = openField(dateTime(), {}, '2024-03-04T12:00:00Z');
  start.input('2024-03-04 13:00 +01:00');
  expect(start.dirty).toBe(false);
});

test('notAfter and unique compare instants', () => {
  const Flight = entity('Flight', { leaves: dateTime(), lands: dateTime() });
  const Trip = entity('Trip', { flights: list(Flight) });
  const rules = library({ inOrder: notAfter(Flight.leaves, Flight.lands), once: unique(Flight.leaves) });
  const form = createForm(rules, Trip, {
    flights: [
      { leaves: '2024-03-04T12:00:00+09:00', lands: '2024-03-04T06:00:00-08:00' },
      { leaves: '2024-03-04T03:00:00.0Z', lands: '2024-03-04T04:00:00+02:00' },
    ],
  });
  form.include(Trip);
  expect(form.problems.map(({ code, paths }) => [code, ...paths])).toEqual([
    ['unique', 'flights.0.leaves'],
    ['unique', 'flights.1.leaves'],
    ['notAfter', 'flights.1.lands'],
  ]);
});

test.each(['2024-03-04T12:00:00', '2024-03-04', new Date(0), 0])('stored %j is of the wrong type', (value) => {
  expect(openField(dateTime(), {}, value).problems).toMatchObject([{ code: 'type' }]);
});

test('a malformed limit or offset says what to write', () => {
  expect(() => dateTime({ min: '2024-03-04' })).toThrow('like 2030-12-31T14:30:00+01:00, not 2024-03-04');
  expect(() => dateTime({ offset: 'Europe/Paris' })).toThrow('like +01:00 or Z, not Europe/Paris');
});
