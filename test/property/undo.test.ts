import assert from 'node:assert/strict';
import fc from 'fast-check';
import { test } from 'vitest';
import { undoHistory } from '../../src/index.js';
import { compareCell, compareForm } from './compare.js';
import { EDITS, type } from './edits.js';
import { Pair } from './pair.js';
import { Dice, NO_TIMEOUT, runs } from './random/dice.js';
import { isField, isRecord } from './random/models.js';
import { Scenario, seeds } from './scenario.js';
import { includeWhole, PRESENCE } from './screens.js';
import { Watch } from './watch.js';

/** All that undo must bring back, read from the form alone: values, unconverted text, and the very rows. */
function contents(form, shape, path = '') {
  const inside = (key, inner) => contents(form, inner, path ? `${path}.${key}` : String(key));
  if (isField(shape)) return JSON.stringify([form.field(path).value, form.field(path).text]);
  if (shape.type === 'list')
    return `[${form.list(path).rows.map((row, index) => `${row.key}:${inside(index, shape.item)}`)}]`;
  if (!isRecord(shape)) return `{${form.at(path).keys.map((key) => `${key}:${inside(key, shape.item)}`)}}`;
  return `(${[...shape.entity.members].map(([key, inner]) => (inner.type === 'case' ? contents(form, inner, path) : inside(key, inner)))})`;
}

/** Returns a function that takes the naive record back to this moment. What has been left stays left. */
function remember({ world }) {
  const cells = new Map(world.root.family.map((cell) => [cell, { ...cell, children: [...cell.children] }]));
  const restore = (cell) => {
    if (!cells.has(cell)) return cell.set(undefined);
    const { value, typed, unconverted, given, children } = cells.get(cell);
    Object.assign(cell, { value, typed, unconverted, given });
    if (cell.place.shape.type === 'list') cell.children = [...children];
    cell.children.forEach(restore);
  };
  return () => restore(world.root);
}

function leaveTypedFields(pair) {
  for (const cell of pair.cells.filter(({ typed, unconverted }) => typed !== undefined && !unconverted)) {
    pair.field(cell).blur();
    cell.typed = undefined;
    for (const each of cell.line) each.left = true;
  }
}

test('undo and redo bring back an earlier state, with all that follows from it', NO_TIMEOUT, async () => {
  const property = fc.asyncProperty(seeds(25), (drawn) => {
    const scenario = new Scenario(drawn);
    return scenario.tell(() => {
      const pair = new Pair(scenario);
      const history = undoHistory(pair.form);
      const current = () => contents(pair.form, scenario.root.shape);
      const first = current();
      const states = new Map([[first, remember(pair)]]);
      if (drawn.data % 2 === 0) includeWhole(pair, pair.world.root);
      pair.evaluate();
      const watch = new Watch(pair, pair.world.root);
      const check = () => {
        pair.evaluate();
        compareForm(pair);
        watch.check(false);
        states.set(current(), remember(pair));
        return current();
      };
      const travel = (way) => {
        pair.say(way);
        history[way]();
        assert.ok(states.has(current()), `${way} led to a state that the form has never had: ${current()}`);
        states.get(current())();
        return check();
      };

      for (const dice of drawn.steps.map((step) => new Dice(step))) {
        const before = current();
        if (dice.oneIn(3)) travel(dice.pick(['undo', 'undo', 'redo']));
        else {
          const steps = dice.several(1, dice.pick([1, 1, 3]), () => dice.pick([...EDITS, ...PRESENCE]));
          pair.say('batch:');
          pair.form.batch(() => {
            for (const step of steps) step(pair, dice);
            leaveTypedFields(pair);
          });
          const after = check();
          // A run of typing is one step, so undoing it may go further back.
          if (after === before || steps.includes(type) || dice.oneIn(2)) continue;
          assert.equal(travel('undo'), before);
          assert.equal(travel('redo'), after);
        }
      }
      for (const cell of pair.cells) compareCell(pair, cell);
      while (history.canUndo) travel('undo');
      assert.deepEqual([current(), pair.form.dirty], [first, false]);
    });
  });
  await fc.assert(property, runs(40));
});
