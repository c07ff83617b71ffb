import { builtInType } from '../schema/derivation.js';
import type { SchemaNode } from '../schema/node.js';
import { localOf, nameOf, namespaceOf, resolveName, XS, type Name } from '../xml/tree.js';
import { callNative, own } from './functions.js';
import { expand, FUNCTIONS, namespaceFor } from './names.js';
import type { Syntax } from './syntax.js';

export const COMPARISONS: Readonly<Record<string, string>> = {
  equalOp: '=',
  notEqualOp: '!=',
  lessThanOp: '<',
  lessThanOrEqualOp: '<=',
  greaterThanOp: '>',
  greaterThanOrEqualOp: '>=',
  eqOp: 'eq',
  neOp: 'ne',
  ltOp: 'lt',
  leOp: 'le',
  gtOp: 'gt',
  geOp: 'ge',
};
const ON_VALUES: Readonly<Record<string, string>> = { ...COMPARISONS, idivOp: 'idiv', stringConcatenateOp: '||' };
const ON_NODES: Readonly<Record<string, string>> = {
  andOp: 'and',
  orOp: 'or',
  unionOp: '|',
  intersectOp: 'intersect',
  exceptOp: 'except',
  isOp: 'is',
  nodeBeforeOp: '<<',
  nodeAfterOp: '>>',
};
const ARITHMETIC: Readonly<Record<string, string>> = {
  addOp: 'plus',
  subtractOp: 'minus',
  multiplyOp: 'times',
  divOp: 'div',
  modOp: 'mod',
};
const SIMPLE_TESTS: Readonly<Record<string, string>> = {
  anyKindTest: 'node()',
  anyItemType: 'item()',
  textTest: 'text()',
  commentTest: 'comment()',
  piTest: 'processing-instruction()',
  documentTest: 'document-node()',
  voidSequenceType: 'empty-sequence()',
};

/** Functions that take nodes as nodes. All others are given typed values. */
const TAKE_NODES = new Set(
  `boolean not count empty exists string number name local-name namespace-uri node-name root lang reverse subsequence
   remove insert-before unordered exactly-one one-or-more zero-or-one deep-equal head tail trace`.split(/\s+/),
);

/** Functions of strings. Authors hand them numbers and dates too, and mean the text. */
const TAKE_TEXT = new Set(['string-length', 'normalize-space', 'starts-with', 'ends-with', 'contains', 'matches']);

export function quote(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

function braced(name: Name): string {
  return `Q{${namespaceOf(name)}}${localOf(name)}`;
}

/** Writes an expression again for the engine: names expanded, and nodes turned into typed values wherever values are used. */
export class Printer {
  /** A call prints its arguments in several ways, which would multiply with each call around it. */
  readonly #printed = new Map<Syntax, string>();

  constructor(readonly node: SchemaNode) {}

  values(syntax: Syntax): string {
    const printed = this.print(syntax);
    return syntax.kind.endsWith('ConstantExpr') ? printed : own('data', printed);
  }

  bindings(syntax: Syntax): string {
    return syntax.bindings.map(([name, source]) => `$${name} in ${this.print(source)}`).join(', ');
  }

  steps(steps: readonly Syntax[]): string {
    return steps.map((step) => this.print(step)).join('/') || '.';
  }

  print(syntax: Syntax): string {
    const printed = this.#printed.get(syntax) ?? this.#expression(syntax);
    this.#printed.set(syntax, printed);
    return printed;
  }

  #expression(syntax: Syntax): string {
    const { kind } = syntax;
    const [onValues, onNodes, arithmetic] = [ON_VALUES[kind], ON_NODES[kind], ARITHMETIC[kind]];
    if (onValues) return `(${syntax.operands.map((operand) => this.values(operand)).join(` ${onValues} `)})`;
    if (onNodes) return `(${syntax.operands.map((operand) => this.print(operand)).join(` ${onNodes} `)})`;
    if (arithmetic) return own(arithmetic, ...syntax.operands.map((operand) => this.values(operand)));
    const part = (name: string): string => this.print(syntax.part(name));
    switch (kind) {
      case 'stringConstantExpr':
        return quote(syntax.part().text);
      case 'integerConstantExpr':
        return syntax.part().text + (Number.isSafeInteger(Number(syntax.part().text)) ? '' : '.0');
      case 'decimalConstantExpr':
      case 'doubleConstantExpr':
        return syntax.part().text;
      case 'contextItemExpr':
        return '.';
      case 'varRef':
        return `$${syntax.part().text}`;
      case 'sequenceExpr':
        return `(${syntax.children.map((child) => this.print(child)).join(', ')})`;
      case 'unaryMinusOp':
      case 'unaryPlusOp':
        return `(${kind === 'unaryMinusOp' ? '-' : '+'}${this.values(syntax.part('operand'))})`;
      case 'rangeSequenceExpr':
        return `(${this.values(syntax.part('startExpr'))} to ${this.values(syntax.part('endExpr'))})`;
      case 'ifThenElseExpr':
        return `(if (${part('ifClause')}) then ${part('thenClause')} else ${part('elseClause')})`;
      case 'quantifiedExpr':
        return `(${syntax.part().text} ${this.bindings(syntax)} satisfies ${part('predicateExpr')})`;
      case 'flworExpr':
        if (syntax.find('letClause')) this.node.refuse('the XPath 3 expression let');
        return `(for ${this.bindings(syntax)} return ${part('returnClause')})`;
      case 'castExpr':
      case 'castableExpr': {
        const type =
          this.#atomicType(syntax.part('singleType')) + (syntax.find('singleType')?.find('optional') ? '?' : '');
        return `(${this.values(syntax.part('argExpr'))} ${kind.replace('Expr', '')} as ${type})`;
      }
      case 'instanceOfExpr':
        return this.#instanceOf(part('argExpr'), syntax);
      case 'treatExpr':
        return `(let $treated := ${part('argExpr')} return if (${this.#instanceOf('$treated', syntax)}) then $treated else error())`;
      case 'functionCallExpr':
        return this.#call(syntax);
      case 'pathExpr':
        return `(${this.steps(syntax.children)})`;
      case 'rootExpr':
        // A test sees its element as the top of a tree that has no document, so `/` is an error.
        return 'error()';
      case 'stepExpr':
        return this.#step(syntax);
      default:
        return this.node.refuse(`the XPath construct ${kind}`);
    }
  }

  #step(step: Syntax): string {
    const [first, test] = step.children;
    const predicates = step.find('predicates')?.children.map((predicate) => `[${this.print(predicate)}]`) ?? [];
    const stray = step.children.find(({ kind }) => kind === 'lookup' || kind === 'predicate');
    if (stray) this.node.refuse(`the XPath construct ${stray.kind}`);
    if (first?.kind !== 'xpathAxis' || !test) return `(${this.print(step.part('filterExpr'))})${predicates.join('')}`;
    const typeName = test.find('typeName');
    if (typeName) predicates.unshift(`[${this.#hasType('.', typeName)}]`);
    return `${first.text}::${this.#nodeTest(test, first.text === 'attribute')}${predicates.join('')}`;
  }

  #nodeTest(test: Syntax, attribute: boolean): string {
    const name = (syntax: Syntax): string =>
      braced(expand(syntax, attribute ? '' : this.node.xpathNamespace, this.node));
    if (test.kind === 'nameTest') return name(test);
    if (test.kind === 'Wildcard') {
      const [first, second] = test.children;
      if (!first || !second) return '*';
      return first.kind === 'star' ? `*:${second.text}` : `Q{${namespaceFor(first.text, this.node)}}*`;
    }
    if (test.kind === 'elementTest' || test.kind === 'attributeTest') {
      const named = test.children[0]?.find('QName');
      return `${test.kind.replace('Test', '')}(${named ? name(named) : ''})`;
    }
    return SIMPLE_TESTS[test.kind] ?? this.node.refuse(`the XPath construct ${test.kind}`);
  }

  #hasType(item: string, typeName: Syntax): string {
    return callNative('has-type', item, quote(expand(typeName, this.node.xpathNamespace, this.node)));
  }

  #atomicType(syntax: Syntax): string {
    const name = expand(syntax, this.node.xpathNamespace, this.node);
    const known = builtInType(name) !== undefined || name === nameOf(XS, 'untypedAtomic');
    return known ? `xs:${localOf(name)}` : this.node.refuse(`the schema's own type ${syntax.text} in an expression`);
  }

  #instanceOf(operand: string, syntax: Syntax): string {
    const test = syntax.part('sequenceType');
    const times = syntax.find('sequenceType')?.find('occurrenceIndicator')?.text ?? '';
    const type =
      test.kind === 'atomicType' ? this.#atomicType(test) : this.#nodeTest(test, test.kind === 'attributeTest');
    const typeName = test.find('typeName');
    const typed = typeName ? ` and (every $node in ${operand} satisfies ${this.#hasType('$node', typeName)})` : '';
    return `((${operand} instance of ${type}${times})${typed})`;
  }

  #call(call: Syntax): string {
    const name = expand(call.part(), FUNCTIONS, this.node);
    const local = localOf(name);
    const given = call.arguments;
    const nodes = (): string[] => given.map((argument) => this.print(argument));
    const values = (): string[] => given.map((argument) => this.values(argument));
    if (name === nameOf(XS, 'QName') && given[0]?.kind === 'stringConstantExpr') {
      const written = given[0].part().text;
      const meant = resolveName(this.node.element.namespaces, written, this.node.xpathNamespace);
      return `QName(${quote(namespaceOf(meant ?? this.node.resolve(written)))}, ${quote(written)})`;
    }
    if (namespaceOf(name) === XS) return `xs:${local}(${values().join(', ')})`;
    if (namespaceOf(name) !== FUNCTIONS) return this.node.refuse(`the function ${name}`);
    const [value = own('data', '.')] = values();
    const [first = '.', second = '.'] = nodes();
    if (local === 'data') return value;
    if ((local === 'sum' || local === 'avg') && given.length === 1) return own(local, value);
    if (local === 'resolve-QName') return own(local, value, second);
    if (local === 'nilled') return callNative(local, first);
    if (local === 'namespace-uri-for-prefix') return callNative('namespace', value, second);
    if (local === 'default-collation') return quote(`${FUNCTIONS}/collation/codepoint`);
    if (local === 'static-base-uri') return this.node.file.uri ? `xs:anyURI(${quote(this.node.file.uri)})` : '()';
    // No other document can be reached, and a document given as text has no address.
    if (['collection', 'base-uri', 'document-uri'].includes(local)) return '()';
    if (local === 'doc-available') return 'false()';
    if (TAKE_TEXT.has(local) && given.length > 0)
      return `${local}(${[`${first} ! string(.)`, ...values().slice(1)].join(', ')})`;
    return `${local}(${(TAKE_NODES.has(local) ? nodes() : values()).join(', ')})`;
  }
}
