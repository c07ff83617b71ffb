import { callNative } from './functions.js';
import { memberStep } from './names.js';
import { quote, type Printer } from './print.js';
import type { Syntax } from './syntax.js';

/** `not(A) or B` and `a != 'x' or B` are ways to write “if A, then B”. */
export function isGuard(syntax: Syntax): boolean {
  const { kind, called } = syntax.bare;
  if (kind === 'orOp') return syntax.bare.operands.every(isGuard);
  return called === 'not' || called === 'empty' || kind === 'notEqualOp' || kind === 'neOp';
}

/** Runs each of them. The engine compiles a sequence's items twice, so nested sequences would take exponential time. */
function together(parts: readonly string[]): string {
  return parts.length === 0 ? '()' : `(${parts.map((part) => `count(${part})`).join(' + ')})`;
}

function conjuncts(syntax: Syntax): Syntax[] {
  return syntax.bare.kind === 'andOp' ? syntax.bare.operands.flatMap(conjuncts) : [syntax];
}

function blameNodes(nodes: string): string {
  return `((${nodes})[. instance of node()] ! ${callNative('blame', '.')})`;
}

function blamePath(path: Syntax, printer: Printer): string {
  const last = path.children.at(-1);
  const member = last && memberStep(last, printer.node);
  const found = printer.print(path);
  if (member === undefined) return blameNodes(found);
  const missing = `(${printer.steps(path.children.slice(0, -1))}) ! ${callNative('blame-missing', '.', quote(member))}`;
  return `(if (exists(${found})) then ${blameNodes(found)} else ${missing})`;
}

/** Blames every node that the expression names. */
function blameAll(syntax: Syntax, printer: Printer): string[] {
  if (syntax.kind === 'pathExpr') return [blamePath(syntax, printer)];
  if (syntax.kind === 'contextItemExpr') return [blameNodes('.')];
  if (syntax.kind === 'varRef') return [blameNodes(syntax.part().text === 'value' ? '.' : printer.print(syntax))];
  if (syntax.kind !== 'quantifiedExpr' && syntax.kind !== 'flworExpr') {
    return syntax.children.flatMap((child) => blameAll(child, printer));
  }
  const body = blameAll(syntax.part(syntax.kind === 'flworExpr' ? 'returnClause' : 'predicateExpr'), printer);
  return [`(for ${printer.bindings(syntax)} return ${together(body)})`];
}

/** An expression that, run where `test` is false, notes the nodes that make it so, and not those of its conditions. */
export function blame(test: Syntax, printer: Printer): string {
  const syntax = test.bare;
  const of = (part: Syntax): string => blame(part, printer);
  const unless = (part: Syntax): string => `(if (${printer.print(part)}) then () else ${of(part)})`;
  if (syntax.kind === 'ifThenElseExpr') {
    const [condition, yes, no] = [syntax.part('ifClause'), syntax.part('thenClause'), syntax.part('elseClause')];
    const branch = (part: Syntax): string => of(part.bare.called === 'false' ? condition : part);
    return `(if (${printer.print(condition)}) then ${branch(yes)} else ${branch(no)})`;
  }
  if (syntax.kind === 'andOp') return together(conjuncts(syntax).map(unless));
  if (syntax.kind === 'orOp') {
    const [first, second] = syntax.operands;
    return isGuard(first) ? of(second) : together([of(first), of(second)]);
  }
  if (syntax.kind === 'quantifiedExpr' && syntax.part().text === 'every') {
    return `(for ${printer.bindings(syntax)} return ${unless(syntax.part('predicateExpr'))})`;
  }
  return together(blameAll(syntax, printer));
}
