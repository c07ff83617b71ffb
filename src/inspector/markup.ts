export type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;
export type Content = Node | string | false | undefined | readonly Content[];

/** Makes an element. A string is always a text node. */
export function html(tag: string, attributes: Attributes = {}, ...content: Content[]): HTMLElement {
  return fill(document.createElement(tag), attributes, content);
}

export function svg(tag: string, attributes: Attributes = {}, ...content: Content[]): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, content);
}

function fill<Made extends Element>(element: Made, attributes: Attributes, content: Content): Made {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, String(value));
  const append = (part: Content): void => {
    if (typeof part === 'string' || part instanceof Node) element.append(part);
    else if (part) part.forEach(append);
  };
  append(content);
  return element;
}

const keyOf = (node: Node): string => (node instanceof Element && node.getAttribute('data-key')) || node.nodeName;

/** Makes an element's children like `wanted`. Those that stay are kept, and with them the focus, a selection and a click. */
export function update(parent: Element, wanted: readonly Node[]): void {
  const spare = new Map<string, ChildNode[]>();
  for (const node of parent.childNodes) {
    const same = spare.get(keyOf(node));
    if (same) same.push(node);
    else spare.set(keyOf(node), [node]);
  }
  const nodes = wanted.map((node) => {
    const old = spare.get(keyOf(node))?.shift();
    if (old && !old.isEqualNode(node)) copy(node, old);
    return old ?? node;
  });
  for (const left of spare.values()) for (const node of left) node.remove();
  let next = parent.firstChild;
  for (const node of nodes) {
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
  }
}

function copy(from: Node, to: Node): void {
  if (!(from instanceof Element && to instanceof Element)) {
    to.nodeValue = from.nodeValue;
    return;
  }
  for (const name of to.getAttributeNames()) if (!from.hasAttribute(name)) to.removeAttribute(name);
  for (const { name, value } of from.attributes) if (to.getAttribute(name) !== value) to.setAttribute(name, value);
  update(to, [...from.childNodes]);
}
