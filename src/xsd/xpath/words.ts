import type { SchemaNode } from '../schema/node.js';
import { isGuard } from './blame.js';
import { memberStep } from './names.js';
import { COMPARISONS } from './print.js';
import type { Syntax } from './syntax.js';
import type { Step } from './test.js';

type Label = (steps: readonly Step[]) => string;
/** A condition is stated (“is”); what is asked for is demanded (“must be”). */
type Mood = 'is' | 'must';

const RELATIONS: Readonly<Record<string, string>> = {
  '<': 'less than ',
  lt: 'less than ',
  '<=': 'at most ',
  le: 'at most ',
  '>': 'more than ',
  gt: 'more than ',
  '>=': 'at least ',
  ge: 'at least ',
};
const OPERATORS: Readonly<Record<string, string>> = { addOp: '+', subtractOp: '−', multiplyOp: '×', divOp: '÷' };
const MEASURES: Readonly<Record<string, string>> = {
  count: 'the number of',
  sum: 'the total of',
  'string-length': 'the length of',
};

/** Joins the parts, unless one could not be put into words. */
function join(...parts: (string | undefined)[]): string | undefined {
  return parts.includes(undefined) ? undefined : parts.join('');
}

function verb(mood: Mood, negated: boolean): string {
  if (mood === 'is') return negated ? ' is not ' : ' is ';
  return negated ? ' must not be ' : ' must be ';
}

/** `Parameter[@name = 'speed']/@value` is known to people as “speed”. */
function keyOf({ children }: Syntax): string | undefined {
  const [only, second] = children.flatMap((step) => step.find('predicates')?.children ?? []);
  if (!only || second || (only.kind !== 'equalOp' && only.kind !== 'eqOp')) return undefined;
  const [field, key] = only.operands;
  const named = /^(?:name|key|id)$/i.test(field.children[0]?.find('nameTest')?.text ?? '');
  return named && key.kind === 'stringConstantExpr' ? `“${key.part().text}”` : undefined;
}

/** Puts a test into words, if it is made of comparisons, conditions, `and`, `or` and `not`. */
export function sentence(test: Syntax, node: SchemaNode, label: Label): string | undefined {
  const variables = new Map<string, Step[] | undefined>();

  function stepsOf(syntax: Syntax): Step[] | undefined {
    if (syntax.kind === 'varRef') return variables.get(syntax.part().text);
    if (syntax.kind !== 'pathExpr' || syntax.children.some((step) => step.find('predicates'))) return undefined;
    const parts = syntax.children.map((step) =>
      step.find('filterExpr') ? stepsOf(step.part('filterExpr')) : memberStep(step, node),
    );
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }

  function thing({ bare: syntax }: Syntax, nested = false): string | undefined {
    const { kind, called = '' } = syntax;
    const [argument] = syntax.arguments;
    if (kind === 'stringConstantExpr') return `“${syntax.part().text}”`;
    if (kind.endsWith('ConstantExpr')) return syntax.part().text;
    if (kind === 'unaryMinusOp') return join('-', thing(syntax.part('operand'), true));
    if (kind === 'varRef' && syntax.part().text === 'value') return label([]);
    if (kind === 'varRef' || kind === 'pathExpr') {
      const steps = stepsOf(syntax);
      return steps ? label(steps) : keyOf(syntax);
    }
    if (kind in OPERATORS) {
      const [left, right] = syntax.operands.map((operand) => thing(operand, true));
      return join(nested ? '(' : '', left, ' ', OPERATORS[kind], ' ', right, nested ? ')' : '');
    }
    if (called === 'true' || called === 'false') return called;
    if (called === 'current-date') return 'today';
    if (argument && Object.hasOwn(MEASURES, called)) return join(MEASURES[called], ' ', thing(argument));
    const converts =
      called === 'number' || called === 'string' || /^xsd?$/.test(syntax.children[0]?.attributes.get('prefix') ?? '');
    return argument && converts ? thing(argument) : undefined;
  }

  function things({ bare: syntax }: Syntax): string | undefined {
    if (syntax.kind !== 'sequenceExpr') return thing(syntax);
    const last = syntax.children.length - 1;
    return join(...syntax.children.flatMap((item, i) => [i === 0 ? '' : i === last ? ' or ' : ', ', thing(item)]));
  }

  function clause({ bare: syntax }: Syntax, mood: Mood, negated = false): string | undefined {
    const { kind, called } = syntax;
    const [argument] = syntax.arguments;
    const operator = COMPARISONS[kind];
    if (operator) {
      const [left, right] = syntax.operands;
      const not = negated !== (operator === '!=' || operator === 'ne');
      return join(thing(left), verb(mood, not), RELATIONS[operator] ?? '', things(right));
    }
    if (kind === 'andOp' || kind === 'orOp') {
      const [left, right] = syntax.operands.map((operand) => clause(operand, mood, negated));
      const both = (kind === 'andOp') !== negated;
      // “A and (B or C)” cannot be told from “(A and B) or C” in plain words.
      return both && join(left, right)?.includes(', or ') ? undefined : join(left, both ? ' and ' : ', or ', right);
    }
    if (argument && (called === 'not' || called === 'empty')) return clause(argument, mood, !negated);
    if (argument && called === 'exists') return clause(argument, mood, negated);
    return kind === 'pathExpr' ? join(thing(syntax), verb(mood, negated), 'given') : undefined;
  }

  function rule({ bare: syntax }: Syntax): string | undefined {
    if (syntax.kind === 'quantifiedExpr' && syntax.part().text === 'every') {
      for (const [name, source] of syntax.bindings) variables.set(name, stepsOf(source));
      return rule(syntax.part('predicateExpr'));
    }
    if (syntax.kind === 'orOp' && isGuard(syntax.operands[0])) {
      return join('when ', clause(syntax.operands[0], 'is', true), ', ', rule(syntax.operands[1]));
    }
    if (syntax.kind !== 'ifThenElseExpr') return clause(syntax, 'must');
    const otherwise = syntax.part('elseClause');
    const rest = otherwise.bare.called === 'true' ? '' : join('; otherwise, ', rule(otherwise));
    return join('when ', clause(syntax.part('ifClause'), 'is'), ', ', rule(syntax.part('thenClause')), rest);
  }

  const text = rule(test);
  return text && text.charAt(0).toUpperCase() + text.slice(1);
}
