/** Sets attributes on the page's own elements, and can give them back what their markup said. */
export class Attributes {
  readonly #originals = new Map<Element, Map<string, string | null>>();

  /** What the markup said. */
  original(element: Element, name: string): string | null {
    const known = this.#originals.get(element)?.get(name);
    return known === undefined ? element.getAttribute(name) : known;
  }

  /** `false` and `undefined` go back to the markup, so that a control that it disabled stays disabled. */
  set(element: Element, name: string, value: string | boolean | undefined): void {
    const originals = this.#originals.get(element) ?? new Map<string, string | null>();
    if (!value && !originals.has(name)) return;
    const original = this.original(element, name);
    this.#originals.set(element, originals.set(name, original));
    const text = value === true ? (name.startsWith('aria-') ? 'true' : '') : value || original;
    if (text === null) element.removeAttribute(name);
    else if (text !== element.getAttribute(name)) element.setAttribute(name, text);
  }

  restore(): void {
    for (const [element, originals] of this.#originals)
      for (const name of originals.keys()) this.set(element, name, false);
    this.#originals.clear();
  }
}
