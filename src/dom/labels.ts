import type { Attributes } from './attributes.js';

/** Finds controls' labels in one pass over the page, where `control.labels` would make one for each control. */
export class Labels {
  #byId: Map<string, Element> | undefined;

  /** A label that only stands in the control's wrapper is tied to it. */
  of(control: Element, attributes: Attributes): Element | undefined {
    const loose = control.closest('[data-field]')?.querySelector('label:not([for], :has(input, select, textarea))');
    if (loose) attributes.set(loose, 'for', control.id);
    const near = loose ?? control.closest('label');
    if (near) return near;
    const root = control.getRootNode() as ParentNode;
    this.#byId ??= new Map(
      [...root.querySelectorAll<HTMLLabelElement>('label[for]')].map((label) => [label.htmlFor, label]),
    );
    return this.#byId.get(control.id);
  }
}
