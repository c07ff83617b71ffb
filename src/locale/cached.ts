/** A server may take its locales from requests, so a cache must not grow without end. */
const MAX_ENTRIES = 200;

/** Remembers what `build` gave for each key: an `Intl` formatter, say, which is slow to make. */
export function cached<T, Rest extends unknown[] = []>(
  build: (key: string, ...rest: Rest) => T,
): (key: string, ...rest: Rest) => T {
  const entries = new Map<string, T>();
  return (key, ...rest) => {
    let entry = entries.get(key);
    if (entry === undefined) {
      if (entries.size >= MAX_ENTRIES) entries.clear();
      entries.set(key, (entry = build(key, ...rest)));
    }
    return entry;
  };
}
