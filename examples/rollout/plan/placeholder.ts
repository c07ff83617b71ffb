export const placeholder = '<SERVER>';

/** A copy of `value` with the placeholder replaced in every text, at any depth. */
export function forTarget<T>(value: T, target: string | null): T {
  if (target === null) return value;
  const replace = (_key: string, part: unknown): unknown =>
    typeof part === 'string' ? part.replaceAll(placeholder, () => target) : part;
  return JSON.parse(JSON.stringify(value), replace) as T;
}

export function hasPlaceholder(value: unknown): boolean {
  return JSON.stringify(value ?? null).includes(placeholder);
}

/** Something like `<server>`, which is left as it is. */
export function misspeltPlaceholder(value: unknown): string | undefined {
  return JSON.stringify(value ?? null)
    .match(/< ?server ?>/gi)
    ?.find((written) => written !== placeholder);
}

/** The targets of a task's jobs: a single `null` if it runs once. */
export function jobTargets(perTarget: boolean | null, targets: readonly (string | null)[]): (string | null)[] {
  return perTarget ? [...new Set(targets)].filter((target) => target !== null) : [null];
}
