import { createForm, library, rejected, undoHistory } from 'fieldwise';
import type { Form, Rejection, Release } from 'fieldwise';
import { messageOf, Refusal } from '../book.js';
import type { Book, SavedRecipe } from '../book.js';
import { Recipe } from '../model.js';
import type { RecipeData } from '../model.js';
import { readPlant } from '../plant.js';
import type { Plant } from '../plant.js';
import { api } from './api.js';

export interface Notice {
  readonly tone: 'success' | 'danger';
  readonly text: string;
  readonly details?: readonly string[];
  /** Another window has saved this recipe, so offer to keep both. */
  readonly isConflict?: boolean;
  /** It stops being true at the next edit. */
  readonly isSaved?: boolean;
}

export interface WorkspaceState {
  readonly book: Book;
  readonly plant: Plant;
  /** The recipe in the form. It has no revision until it is first saved. */
  readonly open: { readonly id: string; readonly revision?: string };
  readonly notice?: Notice | undefined;
}

const messages = { notAllowed: '{label} is not a parameter of this type. Remove it.' };

/** The one form, and what is stored. A new schema changes the form's rules and leaves its values alone. */
export class Workspace {
  readonly form: Form<typeof Recipe> = createForm(library(), Recipe, {}, { show: 'always', messages });
  readonly history = undoHistory(this.form);
  readonly #listeners = new Set<() => void>();
  #state: WorkspaceState;
  #releaseRules: Release;

  private constructor(book: Book, plant: Plant) {
    this.#state = { book, plant, open: { id: '' } };
    this.#releaseRules = this.form.use(plant.rules);
    // The tree marks problems in every branch, drawn or not.
    this.form.include(Recipe);
    this.open(book.recipes[0]);
  }

  static async load(): Promise<Workspace> {
    const book = await api.load();
    return new Workspace(book, await readPlant(book.schemas[0].text));
  }

  readonly state = (): WorkspaceState => this.#state;

  readonly subscribe = (listener: () => void): Release => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  /** Without a recipe, starts a new one. */
  open(saved?: SavedRecipe): void {
    this.form.reset(saved?.recipe ?? { name: 'New recipe' });
    this.#set({ open: saved ?? { id: crypto.randomUUID() }, notice: undefined });
  }

  dismiss(): void {
    this.#set({ notice: undefined });
  }

  async save(recipe: RecipeData, { id, revision } = this.#state.open): Promise<Rejection | undefined> {
    const [opened, sent] = [this.#state.open, this.form.value];
    try {
      const book = await api.save(id, revision, recipe);
      const saved = book.recipes.find((each) => each.id === id);
      if (saved && this.#state.open === opened) {
        // What was typed while the request was under way stays, unsaved.
        const latest = this.form.value;
        this.form.reset(sent);
        if (latest !== sent) this.form.set(latest);
        this.#set({ open: saved });
      }
      await this.#take(book, 'Saved.', true);
      return undefined;
    } catch (thrown) {
      this.#refuse('Not saved.', thrown);
      return rejected(thrown instanceof Refusal ? thrown.problems : []);
    }
  }

  async saveCopy(): Promise<void> {
    await this.form.submit((recipe) => this.save(recipe, { id: crypto.randomUUID() }));
  }

  async remove(): Promise<void> {
    const { id, revision } = this.#state.open;
    await this.#replace('Not deleted.', 'Deleted.', () => api.remove(id, revision));
  }

  async restore(backup: Blob): Promise<void> {
    await this.#replace('The backup was not imported, and nothing has changed.', 'Imported the backup.', () =>
      api.restore(backup),
    );
  }

  /** Throws if the schema cannot be used. */
  async replaceSchema(name: string, text: string): Promise<void> {
    await this.#take(await api.replaceSchema(name, text), `Now checking against ${name}.`);
  }

  async #replace(failure: string, success: string, change: () => Promise<Book>): Promise<void> {
    try {
      const book = await change();
      this.open(book.recipes[0]);
      await this.#take(book, success);
    } catch (thrown) {
      this.#refuse(failure, thrown);
    }
  }

  async #take(book: Book, text: string, isSaved = false): Promise<void> {
    const [schema] = book.schemas;
    let { plant } = this.#state;
    if (schema.text !== this.#state.book.schemas[0].text) {
      plant = await readPlant(schema.text);
      this.form.batch(() => {
        this.#releaseRules();
        this.#releaseRules = this.form.use(plant.rules);
      });
    }
    this.#set({ book, plant, notice: { tone: 'success', text, isSaved } });
  }

  #refuse(what: string, thrown: unknown): void {
    const refusal = thrown instanceof Refusal ? thrown : undefined;
    const details = refusal?.problems.map(({ message }) => message) ?? [];
    const isConflict = refusal?.status === 409;
    this.#set({ notice: { tone: 'danger', text: `${what} ${messageOf(thrown)}`, details, isConflict } });
  }

  #set(change: Partial<WorkspaceState>): void {
    this.#state = { ...this.#state, ...change };
    for (const listener of this.#listeners) listener();
  }
}
