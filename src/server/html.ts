/** Markup that is safe to send. Only `html` makes it. */
class Markup {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  toString(): string {
    return this.#text;
  }
}

export type Html = Markup;

/** `false`, `null` and `undefined` draw nothing, so that `${isWrong && html`...`}` works. */
export type HtmlPart = Html | string | number | boolean | null | undefined | readonly HtmlPart[];

/** A template that escapes what is put in it, for elements' text and for attribute values in quotes. */
export function html(strings: TemplateStringsArray, ...parts: readonly HtmlPart[]): Html {
  return new Markup(strings.map((markup, index) => markup + draw(parts[index])).join(''));
}

function draw(part: HtmlPart): string {
  if (part instanceof Markup) return part.toString();
  if (Array.isArray(part)) return part.map(draw).join('');
  if (part === false || part === null || part === undefined) return '';
  return String(part).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function htmlResponse(page: Html, status = 200): Response {
  return new Response(draw(page), { status, headers: { 'content-type': 'text/html; charset=utf-8' } });
}
