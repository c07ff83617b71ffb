import { textOf } from '../xml/tree.js';
import { sourceOf, type Slot, type XmlRecord } from './source.js';

/** For each row, the slot that it was read from, or `undefined` if it is new. */
export type Origins = (number | undefined)[];

export function originsOfRecords(rows: readonly XmlRecord[], slots: readonly Slot[]): Origins {
  const free = new Set(slots.keys());
  return rows.map((row) => {
    const origin = sourceOf(row)?.origin;
    return origin !== undefined && free.delete(origin) ? origin : undefined;
  });
}

/** A plain value has no identity, so it is known by its text; one that was edited takes a slot that is left. */
export function originsOfTexts(rows: readonly string[], slots: readonly Slot[]): Origins {
  const texts = slots.map(({ leaf }) => (leaf ? textOf(leaf) : ''));
  const free = new Set(slots.keys());
  const inPlace = rows.map((text, i) =>
    rows.length === slots.length && text === texts[i] && free.delete(i) ? i : undefined,
  );
  const byText = new Map<string | undefined, number[]>();
  for (const slot of [...free].reverse()) {
    const same = byText.get(texts[slot]) ?? [];
    same.push(slot);
    byText.set(texts[slot], same);
  }
  const origins = inPlace.map((slot, i) => slot ?? byText.get(rows[i])?.pop());
  for (const slot of origins) if (slot !== undefined) free.delete(slot);
  const left = [...free].reverse();
  return origins.map((slot) => slot ?? left.pop());
}
