import { editDistance } from './edit-distance.js';

/** Finds what a heading stands for. */
export class Names<T> {
  /** From the closest spelling to the loosest, and in each, from a path to a label. */
  private readonly ranks: { spell: (name: string) => string; named: Map<string, Set<T>> }[] = [];

  /** Each item has the same number of lists of names, with the list that counts most first. */
  constructor(items: readonly T[], namesOf: (item: T) => readonly (readonly string[])[]) {
    const names = items.map((item) => ({ item, lists: namesOf(item) }));
    for (const spell of [trimmed, folded]) {
      for (let rank = 0; rank < (names[0]?.lists.length ?? 0); rank++) {
        const named = new Map<string, Set<T>>();
        for (const { item, lists } of names) {
          for (const name of lists[rank] ?? [])
            named.set(spell(name), (named.get(spell(name)) ?? new Set<T>()).add(item));
        }
        named.delete('');
        this.ranks.push({ spell, named });
      }
    }
  }

  /** More than one item means that the heading is ambiguous. */
  find(heading: string): T[] {
    if (heading.length > 500) return [];
    const spellings = new Map([trimmed, folded].map((spell) => [spell, spell(heading)]));
    for (const { spell, named } of this.ranks) {
      const items = named.get(spellings.get(spell) ?? '');
      if (items) return [...items];
    }
    return [];
  }

  /** The item that a heading is most likely a misspelling of. Short names are too alike to tell. */
  nearest(heading: string, isWanted: (item: T) => boolean): T | undefined {
    const written = folded(heading);
    if (written.length < 4 || written.length > 100) return undefined;
    let [best, least]: [T | undefined, number] = [undefined, written.length < 8 ? 2 : 3];
    for (const { named } of this.ranks.filter(({ spell }) => spell === folded)) {
      for (const [name, items] of named) {
        const distance = Math.abs(name.length - written.length) < least ? editDistance(written, name) : least;
        const item = distance < least ? [...items].find(isWanted) : undefined;
        if (item !== undefined) [best, least] = [item, distance];
      }
    }
    return best;
  }
}

function trimmed(name: string): string {
  return name.trim();
}

/** Case, spaces and joining marks do not count, nor does the star that templates put on required columns. */
function folded(name: string): string {
  return name
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[\s\p{Cf}_\-./:*()[\]]/gu, '');
}

/** A spreadsheet's name for a column: A, B ... Z, AA. */
export function columnLetters(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnLetters(Math.floor(index / 26) - 1) + letter;
}
