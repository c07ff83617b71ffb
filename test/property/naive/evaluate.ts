import { VALUES } from '../random/data.js';
import { isField, isRecord } from '../random/models.js';
import { choicesOf } from '../random/rules.js';
import type { RuleShape } from '../random/rules.js';
import type { Binding } from './bindings.js';
import type { Cell } from './cells.js';
import { Faults } from './faults.js';
import type { Fault } from './faults.js';
import { isEmpty } from './values.js';

/** What a handle shows. Problems are written as lines, and sorted, since the design orders them only by field. */
export type View = Record<string, unknown>;

export function faultLine({ rule, code, severity, seen }: Omit<Fault, 'cells'>, paths: readonly string[]): string {
  return `${rule} ${code} ${severity} ${seen ?? ''} on ${[...paths].sort().join(' & ')}`;
}

const lines = (faults: readonly Fault[]): string[] =>
  faults
    .map((fault) =>
      faultLine(
        fault,
        fault.cells.map(({ path }) => path),
      ),
    )
    .sort();

/** The naive evaluator. It is made anew after each step, and works out from scratch what every handle shows. */
export class Evaluation extends Faults {
  readonly faults = this.findFaults();

  view(cell: Cell): View {
    const { shape } = cell.place;
    const family = cell.family;
    const isScope = isRecord(shape) || shape.type === 'dictionary';
    const own = isScope ? family : [cell];
    const isOn = ({ cells }: Fault, these: Cell[]): boolean =>
      !cell.parent || cells.some((each) => these.includes(each));
    const problems = this.faults.filter((fault) => isOn(fault, own));
    const shown = problems.filter(
      (fault) => fault.cells.length === 0 || fault.cells.some((each) => own.includes(each) && this.shows(fault, each)),
    );
    const common = {
      path: cell.path,
      value: this.data(cell, false),
      problems: lines(problems),
      shown: isScope ? lines(shown) : [...new Set(shown.map(({ seen, code }) => seen ?? code))].sort(),
      valid: !this.faults.some((fault) => fault.severity === 'error' && isOn(fault, family)),
      dirty: this.differs(cell, cell.loaded, false),
      present: this.isPresent(cell),
      relevant: this.isRelevant(cell),
      readOnly:
        cell.computed ||
        cell.line.some((outer) => this.applying('readOnlyWhen', outer).some((each) => this.holds(each))),
    };
    if (!isField(shape)) return common;
    return {
      ...common,
      text: cell.typed ?? (common.value === null ? '' : String(common.value)),
      required: shape.required || this.applying('requiredWhen', cell).some((binding) => this.holds(binding)),
      options: shape.type === 'tag' ? VALUES.tag : this.options(cell),
    };
  }

  private shows({ cells }: Fault, cell: Cell): boolean {
    return this.world.submitted || cell.left || (!this.isEmptyCell(cell) && cells.some(({ left }) => left));
  }

  isEmptyCell(cell: Cell): boolean {
    if (cell.isField) return !cell.unconverted && isEmpty(this.held(cell));
    return isRecord(cell.place.shape) ? this.isBlank(cell) : !this.isRelevant(cell) || cell.rows.length === 0;
  }

  private applying(type: RuleShape['type'], cell: Cell): Binding[] {
    return this.declared(type, cell).filter((binding) => !this.lacksContext(binding));
  }

  private options(cell: Cell): unknown[] | undefined {
    const offers = this.applying('allowed', cell).flatMap((binding) => {
      const values = this.argumentsOf(binding);
      return values ? [choicesOf(binding.rule, values)] : [];
    });
    return offers[0]?.filter((option) => offers.every((offer) => offer.includes(option)));
  }
}
