import { html } from './markup.js';

/** A row of tabs over one panel, worked by pointer, arrow keys, Home and End. */
export class Tabs {
  readonly element: HTMLElement;
  readonly #names: readonly string[];
  readonly #buttons: HTMLElement[];
  readonly #panel: HTMLElement;
  #index = 0;

  constructor(names: readonly string[], panel: HTMLElement, changed: () => void) {
    this.#names = names;
    this.#panel = panel;
    this.#buttons = names.map((name, index) => {
      const button = html('button', { id: `tab-${index}`, role: 'tab', 'aria-controls': panel.id }, name);
      button.addEventListener('click', () => {
        this.#select(index);
        changed();
      });
      return button;
    });
    this.element = html('div', { role: 'tablist', 'aria-label': 'Inspector views' }, this.#buttons);
    this.element.addEventListener('keydown', (event) => {
      const next = { ArrowLeft: this.#index - 1, ArrowRight: this.#index + 1, Home: 0, End: -1 }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      const button = this.#buttons.at(next % names.length);
      button?.focus();
      button?.click();
    });
    this.#select(0);
  }

  get current(): string {
    return this.#names[this.#index] ?? '';
  }

  #select(chosen: number): void {
    this.#index = chosen;
    this.#panel.setAttribute('aria-labelledby', `tab-${chosen}`);
    this.#buttons.forEach((button, index) => {
      button.setAttribute('aria-selected', String(index === chosen));
      button.tabIndex = index === chosen ? 0 : -1;
    });
  }
}
