import { attributeOf, collapse, deepTextOf, elementsOf, localOf, nameOf, XML, XS } from '../xml/tree.js';
import type { XmlElement } from '../xml/tree.js';
import type { Documented } from './components.js';
import type { SchemaNode } from './node.js';

const LONGEST_LABEL = 50;

function languageOf(element: XmlElement): string | undefined {
  return attributeOf(element, nameOf(XML, 'lang'))?.split('-')[0]?.toLowerCase();
}

function linesOf({ element, file }: SchemaNode): string[] {
  const notes = elementsOf(element)
    .filter(({ name }) => name === nameOf(XS, 'annotation'))
    .flatMap(elementsOf)
    .filter(({ name }) => name === nameOf(XS, 'documentation'));
  const offered = notes.map(languageOf);
  const language = offered.includes(file.language) ? file.language : offered[0];
  return notes
    .filter((note) => languageOf(note) === language)
    .flatMap((note) => deepTextOf(note).split('\n'))
    .map(collapse)
    .filter((line) => line !== '');
}

/** A short first line that is not part of a sentence is the label. The rest is the description. */
export function documentationOf(node: SchemaNode): Documented {
  const [first, ...rest] = linesOf(node);
  if (first === undefined) return {};
  const sentence = first.length > LONGEST_LABEL || /[.,;:!]$/.test(first) || /^\p{Ll}/u.test(rest[0] ?? '');
  if (sentence) return { description: [first, ...rest].join(' ') };
  return rest.length > 0 ? { label: first, description: rest.join(' ') } : { label: first };
}

/** What the schema's author wants said when a test fails: `xerces:message`, `saxon:message` or the documentation. */
export function messageOf(node: SchemaNode): string | undefined {
  const written = node.element.attributes.find(({ name }) => localOf(name) === 'message')?.value;
  return collapse(written ?? linesOf(node).join(' ')) || undefined;
}
