/** How many items a list draws at first, and how many more at each request. */
export const PAGE = 50;

/** What a person has typed, opened and picked in the panel. */
export class Choices {
  #words: string[] = [];
  readonly #toggled = new Set<string>();
  readonly #limits = new Map<string, number>();
  /** The graph's picked node. */
  picked: string | undefined;

  get isFiltered(): boolean {
    return this.#words.length > 0;
  }

  filter(text: string): void {
    this.#words = text.toLowerCase().split(/\s+/).filter(Boolean);
    this.#limits.clear();
  }

  /** Whether each word of the filter is in one of the texts. */
  matches(...texts: readonly string[]): boolean {
    if (!this.isFiltered) return true;
    const all = texts.join(' ').toLowerCase();
    return this.#words.every((word) => all.includes(word));
  }

  isOpen(group: string, atFirst: boolean): boolean {
    return this.#toggled.has(group) !== atFirst;
  }

  limit(group: string): number {
    return this.#limits.get(group) ?? PAGE;
  }

  /** Does what a button with these data attributes stands for. */
  press({ toggle, more, pick }: DOMStringMap): void {
    if (toggle && !this.#toggled.delete(toggle)) this.#toggled.add(toggle);
    if (more) this.#limits.set(more, this.limit(more) + PAGE);
    if (pick) this.picked = this.picked === pick ? undefined : pick;
  }
}
