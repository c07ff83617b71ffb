import fontoxpath from 'fontoxpath';

/** A node of an expression's syntax tree, named as in XQueryX. */
export class Syntax {
  readonly children: Syntax[] = [];
  readonly attributes = new Map<string, string>();

  constructor(
    readonly kind: string,
    public text = '',
  ) {}

  find(kind: string): Syntax | undefined {
    return this.children.find((child) => child.kind === kind);
  }

  all(kind: string): Syntax[] {
    return this.children.filter((child) => child.kind === kind);
  }

  /** The expression within the wrapper of this kind, or else the first child. */
  part(kind?: string): Syntax {
    const [part] = (kind === undefined ? this : this.find(kind))?.children ?? [];
    if (!part) throw new Error(`This form of ${this.kind} is not supported`);
    return part;
  }

  get operands(): [Syntax, Syntax] {
    return [this.part('firstOperand'), this.part('secondOperand')];
  }

  get arguments(): Syntax[] {
    return this.find('arguments')?.children ?? [];
  }

  /** The local name of the function that it calls, if it is a call. */
  get called(): string | undefined {
    return this.kind === 'functionCallExpr' ? this.find('functionName')?.text : undefined;
  }

  /** The variables of a `for`, `some` or `every`, each with the expression that it ranges over. */
  get bindings(): [name: string, source: Syntax][] {
    const clauses = [...this.all('quantifiedExprInClause'), ...this.all('forClause').flatMap((c) => c.children)];
    return clauses.map((clause) => [
      clause.part('typedVariableBinding').text,
      clause.part(clause.find('forExpr') ? 'forExpr' : 'sourceExpr'),
    ]);
  }

  /** Whether it has more than this many operators, calls, brackets and steps within one another. */
  nestsDeeperThan(limit: number): boolean {
    const left = /(?:Op|Expr)$/.test(this.kind) ? limit - 1 : limit;
    return left < 0 || this.children.some((child) => child.nestsDeeperThan(left));
  }

  /** Without the brackets around it. */
  get bare(): Syntax {
    return this.kind === 'sequenceExpr' && this.children.length === 1 ? this.part().bare : this;
  }
}

const localPart = (name: string): string => name.slice(name.indexOf(':') + 1);

// The parser builds a DOM through these two, and uses no more of them than this.
const builder: object = {
  createElementNS: (_: string, name: string) => new Syntax(localPart(name)),
  createTextNode: (text: string) => new Syntax('#text', text),
  createComment: () => new Syntax('#comment'),
  setAttributeNS: (node: Syntax, _: string, name: string, value: string) => node.attributes.set(localPart(name), value),
  insertBefore(parent: Syntax, child: Syntax) {
    if (child.kind === '#text') parent.text += child.text;
    else parent.children.push(child);
  },
};

type Parse = (source: string, options: object, factory: object, writer: object) => unknown;

export function parse(source: string): Syntax {
  const options = { annotateAst: false, language: fontoxpath.evaluateXPath.XPATH_3_1_LANGUAGE };
  const module = (fontoxpath.parseScript as Parse)(source, options, builder, builder) as Syntax;
  return module.part().part('queryBody');
}
