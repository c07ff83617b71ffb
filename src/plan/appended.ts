/**
 * An array with one more item. Most of the engine's arrays stay at an item or two, and `push` reserves room for
 * seventeen, so a short one is copied instead.
 */
export function appended<Item>(items: Item[] | undefined, item: Item): Item[] {
  if (!items) return [item];
  if (items.length < 4) return items.concat([item]);
  items.push(item);
  return items;
}
