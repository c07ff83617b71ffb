import type { SchemaNode } from '../schema/node.js';
import { TEXT } from '../schema/shape.js';
import { memberStep } from './names.js';
import type { Syntax } from './syntax.js';
import type { Read, Step } from './test.js';

/** Where an expression's nodes may be. `below`: anywhere within that path, all of which has then been noted as read. */
interface Reach {
  readonly steps: readonly Step[];
  readonly below: boolean;
}

type Variables = ReadonlyMap<string, readonly Reach[]>;

/** These ask only whether their nodes are there. */
const COUNTING = new Set(['count', 'exists', 'empty', 'not', 'boolean']);
/** Without arguments, these read nothing of the context. */
const CONTEXT_FREE = /^(?:true|false|position|last|current-.*|implicit-timezone|default-collation|static-base-uri)$/;
const PASS_ON = new Set(['sequenceExpr', 'unionOp', 'intersectOp', 'exceptOp', 'firstOperand', 'secondOperand']);
const DOWNWARD = new Set(['child', 'attribute', 'descendant', 'descendant-or-self']);

/** The paths that an expression can read. It may name more than is needed, and never less. */
export function readsOf(expression: Syntax, node: SchemaNode): Read[] {
  const reads = new Map<string, Read>();
  const note = (steps: readonly Step[], whole: boolean): void => {
    const key = steps.join('\0');
    if (whole || (steps.length > 0 && !reads.has(key))) reads.set(key, { steps, whole });
  };
  const within = (steps: readonly Step[]): Reach => {
    note(steps, true);
    return { steps, below: true };
  };

  function move(from: Reach, step: Syntax): Reach {
    const axis = step.find('xpathAxis')?.text ?? '';
    const member = memberStep(step, node);
    if (axis === 'self') return from;
    if (member !== undefined && !from.below) {
      note([...from.steps, member], false);
      return { steps: [...from.steps, member], below: false };
    }
    if (DOWNWARD.has(axis)) return within(from.steps);
    if (axis === 'parent' && !from.below) return { steps: from.steps.slice(0, -1), below: false };
    return within(axis === 'parent' || axis.endsWith('-sibling') ? from.steps.slice(0, -1) : []);
  }

  function visit(syntax: Syntax, focus: readonly Reach[], variables: Variables): readonly Reach[] {
    const inner = (child: Syntax): readonly Reach[] => visit(child, focus, variables);
    const { kind, called } = syntax;
    if (kind === 'contextItemExpr') return focus;
    if (kind === 'varRef') return variables.get(syntax.part().text) ?? [within([TEXT])];
    if (PASS_ON.has(kind)) return syntax.children.flatMap(inner);
    if (kind === 'pathExpr') return syntax.children.reduce((from, step) => visit(step, from, variables), focus);
    if (kind === 'stepExpr') {
      const reached = syntax.find('filterExpr')
        ? inner(syntax.part('filterExpr'))
        : focus.map((at) => move(at, syntax));
      for (const predicate of syntax.find('predicates')?.children ?? []) visit(predicate, reached, variables);
      return reached;
    }
    if (kind === 'ifThenElseExpr') {
      inner(syntax.part('ifClause'));
      return [...inner(syntax.part('thenClause')), ...inner(syntax.part('elseClause'))];
    }
    if (kind === 'quantifiedExpr' || kind === 'flworExpr') {
      const bound = new Map(variables);
      for (const [name, source] of syntax.bindings) bound.set(name, visit(source, focus, bound));
      const result = visit(syntax.part(kind === 'flworExpr' ? 'returnClause' : 'predicateExpr'), focus, bound);
      return kind === 'flworExpr' ? result : [];
    }
    if (called !== undefined && CONTEXT_FREE.test(called)) return [];
    if (called === 'root' || called === 'id' || called === 'idref' || called === 'lang') within([]);
    const parts = called === undefined ? syntax.children : syntax.arguments;
    const used = called !== undefined && parts.length === 0 ? focus : parts.flatMap(inner);
    if (kind === 'andOp' || kind === 'orOp' || COUNTING.has(called ?? '')) return [];
    return used.map(({ steps }) => within(steps));
  }

  visit(expression, [{ steps: [], below: false }], new Map());
  return [...reads.values()];
}
