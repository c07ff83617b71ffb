import { checkValue } from './check.js';
import type { Option, SimpleType } from './types.js';

const BOOLEANS: readonly Option[] = [
  { text: 'true', label: 'Yes' },
  { text: 'false', label: 'No' },
  { text: '1', label: 'Yes' },
  { text: '0', label: 'No' },
];

function candidatesOf(type: SimpleType): readonly Option[] | undefined {
  const listed = type.facets.find((facet) => facet.kind === 'enumeration');
  if (listed) return [...listed.options.values()];
  if (type.primitive?.name === 'boolean') return checkValue('true', type).fault ? BOOLEANS : BOOLEANS.slice(0, 2);
  return type.members.length > 0 ? optionsOfAll(type.members) : undefined;
}

/** Every value of a type, if it lists them. */
export function optionsOf(type: SimpleType): readonly Option[] | undefined {
  // A QName's text means nothing without the prefixes of the place where it is written.
  if (type.primitive?.name === 'QName' || type.primitive?.name === 'NOTATION') return undefined;
  return candidatesOf(type)?.filter(({ text }) => !checkValue(text, type).fault);
}

/** The values of several types together, if each of them lists its own. */
export function optionsOfAll(types: readonly SimpleType[]): readonly Option[] | undefined {
  const lists = types.map(optionsOf);
  if (types.length === 0 || lists.includes(undefined)) return undefined;
  return [...new Map(lists.flatMap((list) => list ?? []).map((option) => [option.text, option])).values()];
}
