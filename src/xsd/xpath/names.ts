import type { SchemaNode } from '../schema/node.js';
import { nameOf, resolvePrefix, XS, type Name } from '../xml/tree.js';
import type { Syntax } from './syntax.js';
import type { Step } from './test.js';

export const FUNCTIONS = 'http://www.w3.org/2005/xpath-functions';

export function namespaceFor(prefix: string, node: SchemaNode): string {
  const usual = prefix === 'xs' ? XS : prefix === 'fn' ? FUNCTIONS : undefined;
  return resolvePrefix(node.element.namespaces, prefix) ?? usual ?? node.fail(`The prefix ${prefix} is not declared`);
}

export function expand({ attributes, text }: Syntax, unprefixed: string, node: SchemaNode): Name {
  const prefix = attributes.get('prefix');
  return nameOf(prefix ? namespaceFor(prefix, node) : (attributes.get('URI') ?? unprefixed), text);
}

/** The member that a step selects, if it selects children or attributes by one name. */
export function memberStep(step: Syntax, node: SchemaNode): Step | undefined {
  const [axis, name] = [step.find('xpathAxis')?.text, step.find('nameTest')];
  if (name && axis === 'attribute') return `@${expand(name, '', node)}`;
  return name && axis === 'child' ? expand(name, node.xpathNamespace, node) : undefined;
}
