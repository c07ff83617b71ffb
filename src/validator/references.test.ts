import { expect, test } from 'vitest';
import { entity, integer, library, list, onlyWhen, references, text, validator } from '../index.js';
import { found } from '../form/fixtures/orders.js';

const Driver = entity('Driver', { id: integer(), name: text() });
const Vehicle = entity('Vehicle', { driverId: integer(), owner: text() });
const Fleet = entity('Fleet', { drivers: list(Driver), vehicles: list(Vehicle) });
const driven = references(Vehicle.driverId, Driver.id);
const drivers = [
  { id: 0, name: 'Ada' },
  { id: 1, name: 'Bo' },
];
const fleets = validator(library({ driven }), Fleet);

test.each([
  ['values that some row has pass', [0, 1, 1], []],
  ['a value that no row has is a problem', [1, 2], ['references@vehicles.1.driverId']],
  ['an empty value refers to nothing', [null], []],
  ['a value of the wrong type has that problem alone', ['x'], ['type@vehicles.0.driverId']],
])('%s', (_name, ids, problems) => {
  expect(found(fleets.validate({ drivers, vehicles: ids.map((driverId) => ({ driverId })) }))).toEqual(problems);
});

test('a wrong type in the column leaves its other rows to refer to', () => {
  const data = { drivers: [{ id: 'x' }, { id: 1 }], vehicles: [{ driverId: 1 }, { driverId: 2 }] };
  expect(found(fleets.validate(data))).toEqual(['type@drivers.0.id', 'references@vehicles.1.driverId']);
});

test('two columns of one list are kept apart', () => {
  const owned = references(Vehicle.owner, Driver.name);
  const data = { drivers, vehicles: [{ driverId: 1, owner: 'Ada' }, { owner: 'Cy' }] };
  expect(found(validator(library({ driven, owned }), Fleet).validate(data))).toEqual(['references@vehicles.1.owner']);
});

test('an irrelevant value is not looked up', () => {
  const owned = onlyWhen(Vehicle.driverId, [Vehicle.owner], (owner) => owner !== null);
  const data = { drivers, vehicles: [{ driverId: 7 }, { driverId: 7, owner: 'Ada' }] };
  expect(found(validator(library({ driven, owned }), Fleet).validate(data))).toEqual([
    'references@vehicles.1.driverId',
  ]);
});

test('a column outside `fields` is read from the stored record', () => {
  const vehicles = validator(library({ driven }), Fleet, { fields: [Fleet.vehicles] });
  const data = { drivers: [{ id: 7 }], vehicles: [{ driverId: 1 }, { driverId: 7 }] };
  expect(found(vehicles.validate(data, { stored: { drivers } }))).toEqual(['references@vehicles.1.driverId']);
});
