import type { Params } from '../../locale/messages.js';
import { joinPath } from '../../model/path.js';
import { builtIn } from '../../rules/outcome.js';
import type { Report } from '../../rules/outcome.js';
import type { Fault } from '../check/fault.js';
import type { Path } from '../json/values.js';
import type { Shape } from './shape.js';

/** A fault's params, with the labels that its message may name. */
export function paramsOf({ wording, paths }: Fault, labelAt: (path: Path) => string): Params {
  if (paths.length < 2) return wording.params ?? {};
  const others = paths.slice(wording.code === 'atLeastOne' ? 0 : 1).map(labelAt);
  return { ...wording.params, others };
}

/** A fault in what `shape` holds, as a rule whose first input is that place reports it. */
export function reportOf(fault: Fault, shape: Shape, label: string): Report {
  const { paths, wording } = fault;
  const [path = []] = paths;
  const labelAt = (inner: Path): string => shape.labelAt(inner, label);
  // A problem with no field of its own lands on what holds it, so its message has to say what it is about.
  const params = { ...paramsOf(fault, labelAt), ...(!shape.hasFieldAt(path) && { label: labelAt(path) }) };
  const on = shape.layout === 'value' ? undefined : paths.map(joinPath);
  return { ...builtIn(wording.code, params, wording.message), on };
}
