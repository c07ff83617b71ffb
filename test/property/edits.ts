import { typed } from '../../src/model/definition.js';
import type { Cell } from './naive/cells.js';
import { isWrongType } from './naive/values.js';
import type { Pair } from './pair.js';
import { DICTIONARY_KEYS, randomData, TEXTS } from './random/data.js';
import type { Dice } from './random/dice.js';
import { isField } from './random/models.js';
import type { FieldShape } from './random/models.js';
import { frozen } from './scenario.js';

/** Does one thing to both the form and the naive record of it, or nothing if the model gives it no chance. */
export type Step = (pair: Pair, dice: Dice) => void;

const isList = ({ place }: Cell): boolean => place.shape.type === 'list';

/** Asking for a dictionary's key does not put it in the data. */
export const askForEntry: Step = (pair, dice) => {
  const entry = dice
    .pick(pair.cells.filter(({ place }) => place.shape.type === 'dictionary'))
    ?.entry(dice.pick(DICTIONARY_KEYS));
  if (!entry) return;
  pair.say(`ask for ${entry.path}`);
  pair.handle(entry);
};

function editableField(pair: Pair, dice: Dice): Cell | undefined {
  pair.markComputed();
  return dice.pick(pair.cells.filter((cell) => cell.isField && !cell.computed));
}

export const setField: Step = (pair, dice) => {
  const cell = editableField(pair, dice);
  if (!cell) return;
  const value = dice.oneIn(4) ? cell.loaded : randomData(dice, cell.place.shape);
  pair.say(`set ${cell.path} to ${JSON.stringify(value)}`);
  pair.field(cell).set(value);
  cell.set(value);
};

export const setBranch: Step = (pair, dice) => {
  const cell = dice.pick(pair.cells.filter((each) => !each.isField));
  if (!cell) return;
  const data = frozen(
    dice.oneIn(3) && cell.loaded ? cell.loaded : randomData(dice, cell.place.shape, false, cell.line.length - 1),
  );
  pair.say(`set '${cell.path}' to ${JSON.stringify(data)}`);
  pair.markComputed();
  pair.replace(cell, data, false, () => {
    pair.field(cell).set(data);
  });
};

export const type: Step = (pair, dice) => {
  const cell = editableField(pair, dice);
  const shape = cell?.place.shape;
  if (!shape || !isField(shape)) return;
  const text = dice.pick(TEXTS[shape.type]);
  pair.say(`type '${text}' in ${cell.path}`);
  pair.field(cell).input(text);
  if (isWrongType(shape, cell.value)) cell.value = null;
  if (text.startsWith('x')) cell.unconverted = true;
  else cell.set(text === '' ? undefined : converted(shape, text));
  cell.typed = text;
};

function converted({ type: kind }: FieldShape, text: string): unknown {
  if (kind === 'integer') return Number(text);
  return kind === 'flag' ? text === 'true' : text;
}

export const blur: Step = (pair, dice) => {
  const cell = dice.pick(pair.cells.filter((each) => each.isField));
  if (!cell) return;
  pair.say(`leave ${cell.path}`);
  pair.field(cell).blur();
  if (!cell.unconverted) cell.typed = undefined;
  for (const each of cell.line) each.left = true;
};

export const insertRow: Step = (pair, dice) => {
  const list = dice.pick(pair.cells.filter(isList));
  if (!list) return;
  const row = list.newRow();
  const index = dice.below(list.children.length + 1);
  const data = dice.oneIn(4) ? undefined : frozen(randomData(dice, row.place.shape, false, row.line.length));
  pair.say(`insert ${JSON.stringify(data)} at ${list.path}.${index}`);
  if (index === list.children.length) pair.list(list).add(typed(data));
  else pair.list(list).insert(index, typed(data));
  list.children.splice(index, 0, row);
  row.set(data);
};

export const removeRow: Step = (pair, dice) => {
  const list = dice.pick(pair.cells.filter((cell) => isList(cell) && cell.children.length > 0));
  if (!list) return;
  const index = dice.below(list.children.length);
  pair.say(`remove ${list.path}.${index}`);
  pair.list(list).remove(index);
  list.children.splice(index, 1);
  for (const each of list.line) each.left = true;
};

export const moveRow: Step = (pair, dice) => {
  const list = dice.pick(pair.cells.filter((cell) => isList(cell) && cell.children.length > 1));
  if (!list) return;
  const [from, to] = [dice.below(list.children.length), dice.below(list.children.length)];
  pair.say(`move ${list.path}.${from} to ${to}`);
  pair.list(list).move(from, to);
  list.children.splice(to, 0, ...list.children.splice(from, 1));
};

export const reset: Step = (pair, dice) => {
  const { root } = pair.world;
  const other = dice.oneIn(2) ? frozen(randomData(dice, root.place.shape)) : undefined;
  pair.say(`reset to ${JSON.stringify(other)}`);
  pair.replace(root, other ?? root.loaded, true, () => {
    pair.form.reset(typed(other));
  });
  pair.world.submitted = false;
};

export const EDITS: readonly [Step, ...Step[]] = [
  setField,
  setField,
  setField,
  type,
  type,
  type,
  setBranch,
  insertRow,
  removeRow,
  moveRow,
  askForEntry,
];
