import { describe, expect, test } from 'vitest';
import { createForm, entity, integer, library, list, text } from '../index.js';

const Address = entity('Address', { city: text() });
const Site = entity('Site', { floor: integer() });
const Room = entity('Room', { beds: integer() });
const Stop = entity('Stop', { address: Address, site: Site, line1: text(), '2nd': text(), rooms: list(Room) });
const Trip = entity('Trip', {
  name: text(),
  address: Address,
  site: entity('Web', { url: text() }),
  stops: list(Stop),
});

const open = (length = 1) => createForm(library(), Trip, { stops: Array.from({ length }, () => ({ rooms: [{}] })) });

test('field() does not look into lists, so a field that is also in one is no tie', () => {
  expect(open().field(Address.city).path).toBe('address.city');
});

describe('a path', () => {
  test('starts at the nearest record that has its first key, however far out that is', () => {
    const room = open().at('stops.0.rooms.0');
    expect(['beds', 'address.city', 'name'].map((path) => room.field(path).path)).toEqual([
      'stops.0.rooms.0.beds',
      'stops.0.address.city',
      'name',
    ]);
  });

  test('does not go further out when the rest of it is wrong there', () => {
    expect(() => open().at('stops.0').field('site.url')).toThrow('has no "url"');
  });

  test('takes a row number of several digits', () => {
    expect(open(11).field('stops.10.line1').path).toBe('stops.10.line1');
  });

  test.each(['line1', '2nd'])('takes %s for a column, though it has a digit', (name) => {
    const form = open();
    form.include(`stops.${name}`);
    expect(form.field(`stops.0.${name}`).present).toBe(true);
  });

  test('cannot pick a row of an inner list without one of the outer', () => {
    expect(() => open().include('stops.rooms.0')).toThrow('has no "0"');
  });

  test('that is reported for a whole column keeps its path, and is not put on the list', () => {
    const form = open();
    form.report([{ message: 'Too long', paths: ['stops.line1'] }]);
    expect([form.problems[0].paths, form.list(Trip.stops).problems]).toEqual([['stops.line1'], []]);
  });
});
