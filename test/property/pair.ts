import { createForm } from '../../src/index.js';
import type { FieldHandle, Form, Handle, ListHandle, Scope } from '../../src/index.js';
import { typed } from '../../src/model/definition.js';
import { Declared } from './declare.js';
import { Cell } from './naive/cells.js';
import { Evaluation } from './naive/evaluate.js';
import { Values } from './naive/values.js';
import type { World } from './naive/world.js';
import type { RuleShape } from './random/rules.js';
import type { Scenario } from './scenario.js';

/** A real form, and beside it the naive evaluator's record of what was done to it. */
export class Pair {
  readonly declared: Declared;
  readonly form: Form;
  readonly world: World;
  /** The rules that are left for `use`. */
  readonly spare: readonly RuleShape[];
  readonly releases: { readonly name: string; readonly release: () => void }[] = [];
  readonly thrown: unknown[] = [];
  now: Evaluation;
  private readonly handles = new Map<Cell, Handle>();

  constructor(readonly scenario: Scenario) {
    const root = new Cell(scenario.root);
    root.set(scenario.data, true);
    this.spare = scenario.rules.filter(({ salt }) => salt % 5 === 0);
    const rules = scenario.rules.filter((rule) => !this.spare.includes(rule));
    this.say(`left for use: ${this.spare.map(({ id }) => id).join(', ')}`);
    this.world = {
      root,
      layers: new Set([{ scope: root, rules }]),
      includes: new Set(),
      provided: new Set(),
      submitted: false,
    };
    this.declared = new Declared(scenario.model);
    const onError = (thrown: unknown): number => this.thrown.push(thrown);
    this.form = typed(createForm(this.declared.library(rules), this.declared.root, typed(scenario.data), { onError }));
    this.now = this.evaluate();
  }

  say(line: string): void {
    this.scenario.story.push(line);
  }

  /** A computed value stays in its field when the rule is released. */
  evaluate(): Evaluation {
    const now = new Evaluation(this.world);
    for (const cell of this.world.root.family.filter((each) => now.isFilledIn(each))) {
      [cell.value, cell.unconverted, cell.typed] = [now.held(cell), false, undefined];
    }
    return (this.now = now);
  }

  /** Inside a batch, a row or a rule may have come since the last evaluation. */
  markComputed(): void {
    new Values(this.world).markComputed();
  }

  /** Cases have no handles of their own. */
  get cells(): Cell[] {
    return this.world.root.family.filter(({ place }) => place.shape.type !== 'case');
  }

  /** Asked for only when it is needed, since asking makes the engine build cells that it would otherwise do without. */
  handle(cell: Cell): Handle {
    const handle = this.lookUp(cell);
    if (handle !== (this.handles.get(cell) ?? handle))
      throw new Error(`The handle of ${cell.path} did not follow its row.`);
    this.handles.set(cell, handle);
    return handle;
  }

  field(cell: Cell): FieldHandle {
    return typed(this.handle(cell));
  }

  list(cell: Cell): ListHandle {
    return typed(this.handle(cell));
  }

  scope(cell: Cell): Scope {
    return typed(this.handle(cell));
  }

  /** The design leaves open which rows outlive new data for their list, so the engine is asked. */
  replace(cell: Cell, data: unknown, loading: boolean, change: () => void): void {
    const rows = cell.family.filter(({ parent }) => parent?.place.shape.type === 'list');
    const byHandle = new Map(rows.map((row) => [this.handle(row), row]));
    change();
    cell.set(data, loading, (list, index) => byHandle.get(typed(this.form.list(list.path).rows[index])));
  }

  private lookUp(cell: Cell): Handle {
    if (!cell.parent) return this.form;
    if (cell.isField) return this.form.field(cell.path);
    return cell.place.shape.type === 'list' ? this.form.list(cell.path) : this.form.at(cell.path);
  }
}
