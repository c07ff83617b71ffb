/**
 * An array with one more item. Most of the engine's arrays stay at an item or two, and `push` reserves room for
 * seventeen, so a short one is copied instead: by hand, since `concat` took a tenth of the time to open a form.
 */
export function appended<Item>(items: Item[] | undefined, item: Item): Item[] {
  if (!items) return [item];
  if (items.length === 1) return [items[0] as Item, item];
  if (items.length === 2) return [items[0] as Item, items[1] as Item, item];
  items.push(item);
  return items;
}
