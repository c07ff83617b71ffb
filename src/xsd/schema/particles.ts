import type { Compiler } from './compiler.js';
import { isGroup, type Group, type Particle } from './components.js';
import { element } from './elements.js';
import type { SchemaNode } from './node.js';
import { wildcard } from './wildcards.js';

const MAX_PARTICLES = 100_000;
const built = new WeakMap<SchemaNode, Group>();
const sizes = new WeakMap<Particle['term'], number>();

export function group(node: SchemaNode, compiler: Compiler): Group {
  return compiler.once(built, node, () => {
    const { kind } = node;
    if (kind !== 'sequence' && kind !== 'choice' && kind !== 'all') {
      return group(node.one('sequence', 'choice', 'all') ?? node.fail('A group needs a definition'), compiler);
    }
    const held = node.children.flatMap((child) => particle(child, compiler) ?? []);
    const particles = kind === 'all' ? held.flatMap((part) => membersOfAll(part, node)) : held;
    // Groups that each use the one before twice double in size at every step.
    const size = held.reduce((sum, { term }) => sum + (sizes.get(term) ?? 1), 1);
    if (size > MAX_PARTICLES) node.refuse(`a content model of more than ${String(MAX_PARTICLES)} parts`);
    const made: Group = { kind, particles };
    sizes.set(made, size);
    return made;
  });
}

function membersOfAll(part: Particle, node: SchemaNode): readonly Particle[] {
  if (!isGroup(part.term)) return [part];
  const plain = part.term.kind === 'all' && part.min === 1 && part.max === 1;
  return plain ? part.term.particles : node.fail('A group within xs:all must be an xs:all that occurs once');
}

function termOf(node: SchemaNode, compiler: Compiler): Particle['term'] {
  if (node.kind === 'any') return wildcard(node, compiler);
  const ref = node.reference('ref');
  const space = node.kind === 'element' ? 'element' : 'group';
  const definition = ref === undefined ? node : compiler.find(space, ref, node);
  return space === 'element' ? element(definition, compiler) : group(definition, compiler);
}

/** `undefined` if it may not occur at all. */
export function particle(node: SchemaNode, compiler: Compiler): Particle | undefined {
  const min = node.count('minOccurs') ?? 1;
  const max = node.get('maxOccurs') === 'unbounded' ? Infinity : (node.count('maxOccurs') ?? 1);
  if (min > max) node.fail('minOccurs is greater than maxOccurs');
  return max === 0 ? undefined : { min, max, term: termOf(node, compiler) };
}

/** The content of a type that extends another. */
export function extend(base: Particle | undefined, added: Particle | undefined): Particle | undefined {
  if (!base || !added) return base ?? added;
  if (base.term.kind === 'all' && added.term.kind === 'all') {
    return { ...added, term: { kind: 'all', particles: [...base.term.particles, ...added.term.particles] } };
  }
  return { min: 1, max: 1, term: { kind: 'sequence', particles: [base, added] } };
}
