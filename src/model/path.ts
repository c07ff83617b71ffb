const SPECIAL = /[.\\]/;

/** Splits `'lines.2.sku'` into its keys. Inside a key, a dot is written `\.` and a backslash `\\`. */
export function splitPath(path: string): string[] {
  if (path === '') return [];
  const keys: string[] = [];
  let key = '';
  for (const [token, escaped] of path.matchAll(/\\([.\\])|[^]/g)) {
    if (token === '.') {
      keys.push(key);
      key = '';
    } else key += escaped ?? token;
  }
  return [...keys, key];
}

export function joinPath(keys: readonly (string | number)[]): string {
  return keys
    .map((key) => (typeof key === 'string' && SPECIAL.test(key) ? key.replace(/[.\\]/g, '\\$&') : key))
    .join('.');
}
