import { describe, expect, test } from 'vitest';
import { createForm, entity, integer, library, list, references, rule, text, unique } from '../../index.js';
import { found } from '../fixtures/orders.js';
import { cellBehind } from '../handles/handle.js';

const Driver = entity('Driver', { id: integer(), depot: integer(), name: text() });
const Vehicle = entity('Vehicle', { driverId: integer() });
const Fleet = entity('Fleet', { drivers: list(Driver), vehicles: list(Vehicle) });

function open(rules, data, targets = [Fleet]) {
  const form = createForm(library(rules), Fleet, data);
  form.include(...targets);
  return form;
}

/** The ids of the rules that run from now on, as the inspector is told of them. */
function runsOf(form) {
  const runs = [];
  cellBehind(form).engine.extensions.push({ running: ({ placement }) => runs.push(placement.rule.id) });
  return runs;
}

describe('references', () => {
  const driven = references(Vehicle.driverId, Driver.id);
  const fleet = (ids, driverIds) =>
    open({ driven }, { drivers: ids.map((id) => ({ id })), vehicles: driverIds.map((driverId) => ({ driverId })) });

  test('a row loses its target though another row had let go of it', () => {
    const form = fleet([1, 2], [1, 1]);
    form.field('vehicles.0.driverId').set(2);
    form.list(Fleet.drivers).remove(0);
    expect(found(form)).toEqual(['references@vehicles.1.driverId']);
  });

  test('the column may be edited before anything refers to it', () => {
    const form = fleet([1], []);
    form.field('drivers.0.id').set(2);
    form.list(Fleet.vehicles).add({ driverId: 2 });
    expect(form.problems).toEqual([]);
  });

  test('a key that goes runs only the rows that still refer to it', () => {
    const form = fleet([1, 2], [1, 1, 2]);
    form.field('vehicles.0.driverId').set(2);
    const runs = runsOf(form);
    form.field('drivers.0.id').set(3);
    expect(runs).toEqual(['driven']);
  });

  test('a second row with a key that is already there runs nothing', () => {
    const form = fleet([1, 2], [1]);
    const runs = runsOf(form);
    form.field('drivers.1.id').set(1);
    form.field('drivers.1.id').set(2);
    expect(runs).toEqual([]);
  });

  test('a new row in the column runs no row that refers to another', () => {
    const form = fleet([1], [1]);
    const runs = runsOf(form);
    form.list(Fleet.drivers).insert(0, { id: 2 });
    expect(runs).toEqual([]);
  });
});

describe('unique', () => {
  const twins = {
    drivers: [
      { id: 1, depot: 1 },
      { id: 1, depot: 1 },
    ],
  };
  const pair = unique([Driver.id, Driver.depot]);

  test('a duplicate disables Save', () => {
    expect(open([unique(Driver.id)], twins).canSubmit).toBe(false);
  });

  test('text that cannot be read is no key, whatever the last value was', () => {
    const form = open([unique(Driver.id)], twins);
    form.field('drivers.0.id').input('1x');
    expect(found(form)).toEqual(['conversion@drivers.0.id']);
  });

  test('a faulty part that is off screen is listed only while another part is on screen', () => {
    const form = open([pair], { drivers: [{ id: 1, depot: 'north' }] }, [Driver.name]);
    expect(form.problems).toEqual([]);
    const release = form.include(Driver.id);
    expect(found(form)).toEqual(['type@drivers.0.depot']);
    release();
    expect(form.problems).toEqual([]);
  });

  test('with `on`, it waits for all the fields that are named', () => {
    const form = open([unique(Driver.id, { on: [Driver.depot, Driver.name] })], twins, [Driver.name]);
    expect(form.problems).toEqual([]);
    form.include(Driver.depot);
    expect(found(form)).toEqual(['unique@drivers.0.depot+drivers.0.name', 'unique@drivers.1.depot+drivers.1.name']);
  });

  test('counts as a run, like any rule, only while it is on screen', () => {
    const rules = { distinct: unique(Driver.id), plain: rule([Driver.id], () => undefined) };
    const form = open(rules, { drivers: [{ id: 1 }] }, [Driver.name]);
    const runs = runsOf(form);
    form.field('drivers.0.id').set(2);
    expect(runs).toEqual([]);
    form.include(Driver.id);
    expect(runs.toSorted()).toEqual(['distinct', 'plain']);
  });
});
