const PREDEFINED = new Map([
  ['lt', '<'],
  ['gt', '>'],
  ['amp', '&'],
  ['quot', '"'],
  ['apos', "'"],
]);
const MAX_NESTING = 20;
const MAX_LENGTH = 1_000_000;
const PARTS = /<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|<!(\w+)((?:[^"'>]|"[^"]*"|'[^']*')*)>?|%[^;\s%]+;|"[^"]*"|'[^']*'/g;
const ENTITY = /^\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)'|(SYSTEM|PUBLIC))/;

type Refuse = (reason: string) => never;

function character(reference: string, refuse: Refuse): string {
  const code = reference[1] === 'x' ? parseInt(reference.slice(2), 16) : Number(reference.slice(1));
  if (!(code > 0 && code <= 0x10ffff)) refuse(`&${reference}; is not a character`);
  return String.fromCodePoint(code);
}

/** The entities that a DOCTYPE declares in the file itself. Nothing outside the file is ever read. */
export class Doctype {
  readonly unparsed: string[] = [];
  /** `null` for an external entity, which is an error only if it is used. */
  readonly #declared = new Map<string, string | null>();
  readonly #refuse: Refuse;
  readonly #limit: number;
  #spent = 0;

  constructor(doctype: string, limit: number, refuse: Refuse) {
    this.#refuse = refuse;
    this.#limit = limit;
    if (doctype.length > MAX_LENGTH) refuse(`The DOCTYPE is longer than ${MAX_LENGTH} characters`);
    for (const [part, keyword, body = ''] of doctype.matchAll(PARTS)) {
      if (part.startsWith('%')) refuse(`Parameter entities such as ${part} are not supported`);
      if (keyword === 'ATTLIST' && /["']/.test(body)) refuse('Default attribute values in a DOCTYPE are not supported');
      if (keyword === 'ENTITY') this.#declare(body);
    }
  }

  get names(): Iterable<string> {
    return this.#declared.keys();
  }

  #declare(body: string): void {
    const [, name, double, single, external] = ENTITY.exec(body) ?? [];
    if (name === undefined || this.#declared.has(name) || PREDEFINED.has(name)) return;
    if (external && /["']\s+NDATA\s/.test(body)) this.unparsed.push(name);
    const text = (double ?? single)?.replace(/&(#\w+);/g, (_, code: string) => character(code, this.#refuse));
    this.#declared.set(name, text ?? null);
  }

  expand(name: string, depth = 0): string {
    const text = this.#declared.get(name);
    if (text === undefined) this.#refuse(`The entity &${name}; is not declared`);
    if (text === null) this.#refuse(`The entity &${name}; is external, and external entities are never read`);
    if (text.includes('<')) this.#refuse(`The entity &${name}; holds markup, which is not supported`);
    if (depth > MAX_NESTING) this.#refuse(`The entity &${name}; refers to itself, or is nested too deeply`);
    this.#spent += text.length + 1;
    if (this.#spent > this.#limit) this.#refuse(`Entities expand to more than ${String(this.#limit)} characters`);
    return text.replace(/&([^;&]+);/g, (_, inner: string) =>
      inner.startsWith('#') ? character(inner, this.#refuse) : (PREDEFINED.get(inner) ?? this.expand(inner, depth + 1)),
    );
  }
}
