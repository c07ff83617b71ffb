import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseJson } from 'fieldwise/json-schema';
import writeFileAtomic from 'write-file-atomic';
import { FORMAT, MAX_BYTES, messageOf, Refusal } from '../book.js';
import type { Book } from '../book.js';
import { sampleRecipes } from '../sample/recipes.js';
import { checkedBook, checkedRecipe, checkedSchema, plantOf } from './check.js';

export const written = (book: Book): string => `${JSON.stringify(book, null, 2)}\n`;

/** Keeps everything in one file that is replaced whole, so a crash leaves either the old state or the new. */
export class Store {
  readonly #folder: string;
  #book: Book;
  #queue: Promise<unknown> = Promise.resolve();

  private constructor(folder: string, book: Book) {
    this.#folder = folder;
    this.#book = book;
  }

  /** A file that cannot be read is left as it is, and stops the start. */
  static async open(folder: string): Promise<Store> {
    const path = join(folder, 'recipes.json');
    try {
      return new Store(folder, await checkedBook(parseJson(await readFile(path))));
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return new Store(folder, await sampleBook());
      const first = cause instanceof Refusal ? (cause.problems[0]?.message ?? '') : '';
      throw new Error(`${path} cannot be read. ${messageOf(cause)} ${first}`.trim(), { cause });
    }
  }

  get book(): Book {
    return this.#book;
  }

  /** `revision` is the one that was edited, or `undefined` for a new recipe. */
  save(id: string, revision: string | undefined, data: unknown): Promise<Book> {
    return this.#change(async (book) => {
      const index = indexOf(book, id, revision);
      const [schema] = book.schemas;
      const saved = {
        id,
        revision: randomUUID(),
        schema: schema.id,
        recipe: checkedRecipe(data, await plantOf(schema)),
      };
      const recipes = index < 0 ? [...book.recipes, saved] : book.recipes.map((old) => (old.id === id ? saved : old));
      return { ...book, recipes };
    });
  }

  remove(id: string, revision: string | undefined): Promise<Book> {
    return this.#change((book) => {
      const index = indexOf(book, id, revision);
      return { ...book, recipes: book.recipes.filter((_, at) => at !== index) };
    });
  }

  replaceSchema(data: unknown): Promise<Book> {
    return this.#change(async (book) => ({
      ...book,
      schemas: [await checkedSchema({ ...Object(data), id: randomUUID() } as object), ...book.schemas],
    }));
  }

  restore(backup: unknown): Promise<Book> {
    return this.#change(async (book) => {
      const restored = await checkedBook(backup);
      await writeFileAtomic(join(this.#folder, 'recipes.before-import.json'), written(book));
      return restored;
    });
  }

  async close(): Promise<void> {
    await this.#queue;
  }

  /** Changes wait their turn, and one counts only once it is on disk. */
  #change(make: (book: Book) => Book | Promise<Book>): Promise<Book> {
    const done = this.#queue.then(async () => {
      const book = withoutUnusedSchemas(await make(this.#book));
      const text = written(book);
      if (Buffer.byteLength(text) > MAX_BYTES) throw new Refusal(413, 'The recipes would take more than 10 MB.');
      await writeFileAtomic(join(this.#folder, 'recipes.json'), text);
      return (this.#book = book);
    });
    this.#queue = done.catch(() => undefined);
    return done;
  }
}

/** -1 for a recipe that is new, or that has been deleted meanwhile: saving it again loses nothing. */
function indexOf({ recipes }: Book, id: string, revision: string | undefined): number {
  const index = recipes.findIndex((saved) => saved.id === id);
  if (index >= 0 && recipes[index]?.revision !== revision)
    throw new Refusal(409, 'This recipe has been changed in another window.');
  return index;
}

function withoutUnusedSchemas({ format, schemas: [current, ...older], recipes }: Book): Book {
  const used = new Set(recipes.map(({ schema }) => schema));
  return { format, schemas: [current, ...older.filter(({ id }) => used.has(id))], recipes };
}

async function sampleBook(): Promise<Book> {
  const text = await readFile(new URL('../sample/plant.xsd', import.meta.url), 'utf8');
  return {
    format: FORMAT,
    schemas: [{ id: 'sample', name: 'plant.xsd', text }],
    recipes: sampleRecipes.map((recipe, index) => ({
      id: `sample-${index}`,
      revision: 'first',
      schema: 'sample',
      recipe,
    })),
  };
}
