import assert from 'node:assert/strict';
import type { FieldHandle, Handle, Problem } from '../../src/index.js';
import { typed } from '../../src/model/definition.js';
import { RuleThrew } from './declare.js';
import type { Cell } from './naive/cells.js';
import { faultLine } from './naive/evaluate.js';
import type { View } from './naive/evaluate.js';
import type { Pair } from './pair.js';
import { isField, isRecord, isRows, TAG } from './random/models.js';
import type { Shape } from './random/models.js';

export function problemLine({ rule, code, severity, params, paths }: Problem): string {
  // A constraint's id is its field and its code, so it says nothing new.
  return faultLine({ rule: rule.includes('.') ? '' : rule, code, severity, seen: typed(params.seen) }, paths);
}

const lines = (problems: readonly Problem[]): string[] => problems.map(problemLine).sort();

export function viewOf(handle: Handle, shape: Shape): View {
  const { path, valid, dirty, present, relevant, readOnly, problems, shown } = handle;
  const { value, text, required, options } = typed<FieldHandle>(handle);
  const isScope = isRecord(shape) || shape.type === 'dictionary';
  const messages = [...new Set(shown.map(({ params, code }) => params.seen ?? code))].sort();
  const common = {
    path,
    value: chosenOnly(shape, isScope ? (value ?? null) : value),
    problems: lines(problems),
    shown: isScope ? lines(shown) : messages,
    valid,
    dirty,
    present,
    relevant,
    readOnly,
  };
  return isField(shape) ? { ...common, text, required, options } : common;
}

/** A variant's data also keeps what was entered for its other cases. Their handles are compared instead. */
export function chosenOnly(shape: Shape, data: unknown): unknown {
  if (isField(shape) || data === null) return data;
  const record = data as Record<string, unknown>;
  if (isRows(shape)) {
    const rows = Object.entries(record).map(([key, row]) => [key, chosenOnly(shape.item, row)] as const);
    return Array.isArray(data) ? rows.map(([, row]) => row) : Object.fromEntries(rows);
  }
  return Object.fromEntries(
    [...shape.entity.members].flatMap(([key, member]) => {
      if (member.type !== 'case') return [[key, chosenOnly(member, record[key])]];
      return record[TAG] === key ? Object.entries(chosenOnly(member, data) as object) : [];
    }),
  );
}

export function compareCell(pair: Pair, cell: Cell): void {
  assert.deepEqual(viewOf(pair.handle(cell), cell.place.shape), pair.now.view(cell));
}

export function compareForm(pair: Pair): void {
  const { form, world, now } = pair;
  compareCell(pair, world.root);
  assert.equal(form.canSubmit, now.view(world.root).valid);
  const paths = pair.cells.map(({ path }) => path);
  const positions = form.problems.map((problem) =>
    problem.paths.length > 0 ? Math.min(...problem.paths.map((path) => paths.indexOf(path))) : 0,
  );
  assert.deepEqual(
    positions,
    [...positions].sort((one, other) => one - other),
  );
  const strange = pair.thrown.filter(
    (thrown) => !(thrown instanceof RuleThrew) && !String(thrown).includes('cannot tell which records'),
  );
  assert.deepEqual(strange, []);
}

/** `save` is called if, and only if, nothing is wrong, and is given the value with irrelevant fields emptied. */
export async function compareSubmit(pair: Pair): Promise<void> {
  const { form, world } = pair;
  if (!form.present) return;
  pair.say('submit');
  const outcome = await form.submit((value) => value);
  world.submitted = true;
  const now = pair.evaluate();
  assert.equal(outcome.ok, now.view(world.root).valid);
  if (outcome.ok) assert.deepEqual(outcome.result, now.data(world.root, true));
}
