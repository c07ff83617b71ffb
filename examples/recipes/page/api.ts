import { Refusal } from '../book.js';
import type { Book } from '../book.js';
import type { RecipeData } from '../model.js';

export const BACKUP = '/api/recipes/backup';

/** Every call answers with all that is stored, or throws a `Refusal`. */
async function call(method: string, url: string, body: BodyInit | null = null): Promise<Book> {
  const response = await fetch(url, { method, body, headers: { 'content-type': 'application/json' } }).catch(() => {
    throw new Refusal(0, 'The server cannot be reached. Try again.');
  });
  if (response.ok) return (await response.json()) as Book;
  const { message, problems } = (await response.json().catch(() => ({}))) as Partial<Refusal>;
  throw new Refusal(response.status, message ?? `The server answered ${response.status}.`, problems);
}

const recipeUrl = (id: string, revision: string | undefined): string =>
  `/api/recipes/saved/${encodeURIComponent(id)}${revision ? `?revision=${encodeURIComponent(revision)}` : ''}`;

export const api = {
  load: (): Promise<Book> => call('GET', BACKUP),
  restore: (backup: Blob): Promise<Book> => call('PUT', BACKUP, backup),
  replaceSchema: (name: string, text: string): Promise<Book> =>
    call('PUT', '/api/recipes/schema', JSON.stringify({ name, text })),
  save: (id: string, revision: string | undefined, recipe: RecipeData): Promise<Book> =>
    call('PUT', recipeUrl(id, revision), JSON.stringify(recipe)),
  remove: (id: string, revision: string | undefined): Promise<Book> => call('DELETE', recipeUrl(id, revision)),
};
