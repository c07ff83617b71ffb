import ts from 'typescript';

/** `// => value` after a statement, on its line or the next. A long value goes on in the comment lines right below. */
const claim = /^(\s*\/\/ =>)(.*)((?:\n *\/\/(?! =>).*)*)/;

function isComplete(value: string): boolean {
  return ts.transpileModule(`(${value}\n)`, { reportDiagnostics: true }).diagnostics?.length === 0;
}

/** What a claim after this node is about: an expression, or the one variable that was declared. */
function subjectOf(node: ts.Node): ts.Node | undefined {
  if (ts.isExpressionStatement(node)) return node.expression;
  if (!ts.isVariableStatement(node)) return undefined;
  const [only, ...others] = node.declarationList.declarations;
  return only && others.length === 0 && ts.isIdentifier(only.name) ? only.name : undefined;
}

/** Turns each `expression; // => value` into an assertion, leaving every line where it was. */
export function withAssertions(file: string, code: string): string {
  const source = ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true);
  const lineAt = (offset: number): number => source.getLineAndCharacterOfPosition(offset).line + 1;
  const edits: { start: number; end: number; text: string }[] = [];

  function visit(node: ts.Node): void {
    const subject = subjectOf(node);
    const match = subject && claim.exec(code.slice(node.end));
    if (subject && match) {
      const [, arrow = '', first = '', below = ''] = match;
      const lines = [first, ...below.split('\n').slice(1)];
      const valueOf = (count: number): string =>
        lines
          .slice(0, count)
          .join('\n')
          .replace(/\n *\/\//g, '\n');
      const count = lines.findIndex((_, index) => isComplete(valueOf(index + 1))) + 1;
      if (count === 0) throw new Error(`${file}:${lineAt(node.end)}: what follows "// =>" is not a value.`);

      const end = node.end + arrow.length + lines.slice(0, count).join('\n').length;
      // The value may end in a comment of its own, which would swallow the closing bracket.
      const value = valueOf(count).replace(/\s\/\/ [^'"`\n]*$/, '');
      const closing = `,${arrow.replace(/[^\n]/g, '')}${value});`;
      if (ts.isExpressionStatement(node)) {
        edits.push({ start: subject.getStart(), end: subject.getStart(), text: 'assertShown(' });
        edits.push({ start: subject.end, end, text: closing });
      } else edits.push({ start: node.end, end, text: `;assertShown(${subject.getText()}${closing}` });
    }
    node.forEachChild(visit);
  }
  visit(source);

  const edited = edits
    .sort((a, b) => b.start - a.start)
    .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), code);
  const stray = edited.split('\n').findIndex((line) => line.includes('// =>'));
  if (stray >= 0) throw new Error(`${file}:${stray + 1}: "// =>" must follow an expression statement or a variable.`);
  return edits.length > 0 ? `${edited}\nimport { deepStrictEqual as assertShown } from 'node:assert';\n` : code;
}
