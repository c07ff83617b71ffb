import { occurrencesIn } from '../schema/members.js';
import { isAttribute, labelOf, nameIn, shapeOf, TEXT, type Shape } from '../schema/shape.js';
import type { Step, Test } from '../xpath/test.js';
import type { Assessed } from './assessed.js';
import { fault } from './faults.js';
import type { Finding, Place } from './place.js';

/** Whether the place must be given in any case and is not, which has a problem of its own. */
function isLacking({ node, step }: Place): boolean {
  const { type, element } = node;
  if (step === undefined || type?.kind !== 'complex') return false;
  if (isAttribute(step)) {
    const name = nameIn(step);
    return type.attributes.get(name)?.required === true && !element.attributes.some((each) => each.name === name);
  }
  const needed = !node.nil && (occurrencesIn(type).get(step)?.min ?? 0) > 0;
  return needed && !node.children.some((child) => child.element.name === step);
}

function labelAlong(shape: Shape | undefined, label: string, [step, ...rest]: readonly Step[]): string {
  if (step === undefined || step === TEXT) return label;
  const member = shape?.members.get(step);
  return labelAlong(member && shapeOf(member), labelOf(shape, step), rest);
}

/** One xs:assert. It says nothing while a value that it needs has a problem of its own. */
export function checkAssertion(node: Assessed, test: Test): Finding[] {
  const focus = { node, value: node.value?.atoms };
  if ((node.value && !focus.value) || test.holds(focus) !== false) return [];
  const culprits = test.culprits(focus);
  if (culprits.some(isLacking)) return [];
  const message = test.message ?? test.words((steps) => labelAlong(node.shape, node.label, steps));
  return [{ ...fault('assert', { test: test.source }, message), places: culprits.length > 0 ? culprits : [{ node }] }];
}
