// node --expose-gc rows.mjs ROWS      Fieldwise alone: adding, moving and removing a row, and the memory of a cell.
import assert from 'node:assert/strict';
import { openGrid, openGridWithHandles } from './adapters/fieldwise.mjs';
import { counter, gridModel } from './lib/models.mjs';
import { finish, median, now, sig } from './lib/util.mjs';

const size = Number(process.argv[2]);
const model = gridModel(size);

/** What stays on the heap for each cell, beyond the data itself. */
function bytesPerCell(open) {
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  const { form } = open();
  globalThis.gc();
  const bytes = (process.memoryUsage().heapUsed - before) / (3 * size);
  assert.ok(form.valid);
  return Math.round(bytes);
}

function withSubscribers() {
  const grid = openGridWithHandles(model);
  for (const handle of grid.handles) handle.subscribe(() => undefined);
  return grid;
}

function timed(work) {
  const start = now();
  work();
  return now() - start;
}

const out = {
  workload: 'rows',
  size,
  cellBytes: bytesPerCell(() => openGrid(model.values)),
  watchedCellBytes: bytesPerCell(withSubscribers),
};
out.openMs = sig(median(Array.from({ length: 9 }, () => timed(() => assert.ok(openGrid(model.values).form.valid)))));

// The first row is the worst place: every other row gets a new number.
const { form, rows } = openGrid(model.values);
const changes = {
  add: () => rows.insert(0, { sku: 's1', quantity: 1, price: 1 }),
  move: () => rows.move(0, size),
  remove: () => rows.remove(size),
};
const times = { add: [], move: [], remove: [] };
for (let round = 0; round < 200; round++) {
  for (const [name, change] of Object.entries(changes)) {
    counter.calls = 0;
    times[name].push(timed(change));
    assert.equal(counter.calls, name === 'add' ? 1 : 0, `rule runs for ${name}`);
    assert.equal(form.problems.length, name === 'remove' ? 0 : 2, `duplicates after ${name}`);
  }
}
for (const name of Object.keys(times)) out[`${name}Ms`] = sig(median(times[name]));
finish({ ...out, verified: true });
