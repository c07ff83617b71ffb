import { isAlias, visit, type Document, type YAMLError } from 'yaml';

interface Fault {
  offset: number;
  message: string;
}

/** What keeps a document from being read, in words that say what to write instead. */
export function syntaxFaults(document: Document, text: string): Fault[] {
  // An unknown tag is only a warning to the parser, but it drops text: `pattern: !keep x` would read as `x`.
  const faults = [...document.errors, ...document.warnings].map((fault) => ({
    offset: fault.pos[0],
    message: explain(fault, text),
  }));
  return faults.length > 0 ? faults : aliasFaults(document);
}

function explain({ code, message, pos: [offset] }: YAMLError, text: string): string {
  if (code === 'MULTIPLE_DOCS') return 'A file holds one plan, and a second starts here';
  if (code === 'RESOURCE_EXHAUSTION') return 'This is nested too deeply';
  const line = text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset + 3);
  if (/^\s*\/\//.test(line)) return 'A comment starts with #, not //';
  if (/^ *\t/.test(line) && !text.trimStart().startsWith('{')) return 'Indent with spaces, not tabs';
  const symbol = text.charAt(offset);
  return /^[!@`]$/.test(symbol) ? quoteIt(symbol) : message;
}

function aliasFaults(document: Document): Fault[] {
  const faults: Fault[] = [];
  const anchors = new Map<string, unknown>();
  visit(document, {
    Node(_key, node, ancestors) {
      if (!isAlias(node)) {
        if (node.anchor) anchors.set(node.anchor, node);
        return;
      }
      const offset = node.range?.[0] ?? 0;
      const anchored = anchors.get(node.source);
      if (!anchored) faults.push({ offset, message: quoteIt('*') });
      else if (ancestors.some((each) => each === anchored))
        faults.push({ offset, message: 'An anchor cannot hold itself' });
    },
  });
  return faults;
}

function quoteIt(symbol: string): string {
  return `Put quotes around a value that starts with ${symbol}`;
}
