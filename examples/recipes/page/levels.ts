import type { Scope } from 'fieldwise';

export interface Level {
  readonly name: string;
  /** The list that it holds, and what a row of that is called. */
  readonly holds?: { readonly key: string; readonly row: string };
}

const LEVELS: readonly Level[] = [
  { name: 'recipe', holds: { key: 'operations', row: 'operation' } },
  { name: 'operation', holds: { key: 'phases', row: 'phase' } },
];

export function levelOf({ keys }: Scope): Level {
  return LEVELS.find(({ holds }) => holds && keys.includes(holds.key)) ?? { name: 'phase' };
}

export function titleOf(branch: Scope): string {
  return branch.field('name').text.trim() || `Unnamed ${levelOf(branch).name}`;
}

/** The innermost branch that a path leads into. */
export function branchAt(branch: Scope, path: string): Scope {
  const { holds } = levelOf(branch);
  const row = holds && branch.list(holds.key).rows.find((each) => `${path}.`.startsWith(`${each.path}.`));
  return row ? branchAt(row, path) : branch;
}
