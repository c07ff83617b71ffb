import { rulesIn, type Library } from '../rules/library.js';
import type { Entry } from './entries.js';

/** The ids of the `unique` rules whose problems are on cells that read the same in each row with the key. */
export function rulesOnEqualText(rules: Library): Set<string> {
  const equal = rulesIn(rules).filter(([{ role, inputs, settings = {} }]) => {
    const key = inputs.filter(({ mode }) => mode !== 'on').map(({ reference }) => reference);
    const ignoresCase = 'ignoreCase' in settings && settings.ignoreCase === true;
    return role === 'unique' && !ignoresCase && inputs.every(({ reference }) => key.includes(reference));
  });
  return new Set(equal.map(([, id]) => id));
}

/** The first row with a key is gone by the time that its duplicate comes. What is known of it is in the duplicate. */
export function earlierRow(line: number, duplicate: Entry, sameText: boolean): Pick<Entry, 'line' | 'locate'> {
  return {
    line,
    locate(path) {
      const { column, text } = duplicate.locate(path);
      return { line, column, text: sameText ? text : '' };
    },
  };
}
