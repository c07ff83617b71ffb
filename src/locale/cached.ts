/** A server may take its locales from requests, so a cache must not grow without end. */
const MAX_ENTRIES = 200;

/** Remembers what `build` gave for each key, because making an `Intl` formatter is slow. */
export function cached<T>(build: (key: string) => T): (key: string) => T {
  const entries = new Map<string, T>();
  return (key) => {
    let entry = entries.get(key);
    if (entry === undefined) {
      if (entries.size >= MAX_ENTRIES) entries.clear();
      entries.set(key, (entry = build(key)));
    }
    return entry;
  };
}
