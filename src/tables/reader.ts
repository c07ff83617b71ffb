import type { TableField } from './fields.js';

/** The locale of text that a workbook's typed cells were turned into. */
export const neutral = 'en-US';

/** How one column becomes one field. */
export class Reader {
  /** The field's key, if the row holds it directly and plain assignment is safe. */
  readonly key: string | undefined;
  /** For a date: one that is written as the file's others are. */
  example: string | undefined;
  private readonly spell: (text: string) => string;
  // Columns repeat themselves, and comparing with the cell above is several times cheaper than parsing.
  private lastText = '';
  private lastLocale = '';
  private lastValue: unknown;

  constructor(
    readonly index: number,
    readonly field: TableField,
    public locale: string,
  ) {
    const [key = '', deeper] = field.keys;
    this.key = deeper === undefined && !field.inCase && !(key in Object.prototype) ? key : undefined;
    this.spell = spellings.get(field.kind.name) ?? composed;
  }

  /** `blank` for white space, and `undefined` for text that the field cannot read. */
  parse(text: string, locale: string): unknown {
    if (text === this.lastText && locale === this.lastLocale && typeof this.lastValue !== 'object')
      return this.lastValue;
    const trimmed = text.trim();
    this.lastValue = trimmed === '' ? blank : this.field.kind.parse(this.spell(trimmed), locale);
    this.lastText = text;
    this.lastLocale = locale;
    return this.lastValue;
  }
}

export const blank = Symbol('blank');

const asItIs = (text: string): string => text;

/** macOS stores accents as separate characters. */
const composed = (text: string): string => (/[\u0300-\u036f]/.test(text) ? text.normalize() : text);

/** Databases export a day as its midnight. */
const withoutMidnight = (text: string): string =>
  text.length > 10 ? text.replace(/[ T](?:0?0:00(?::00(?:\.0+)?)?Z?|12:00(?::00)?\sAM)$/i, '') : text;

const spellings = new Map([
  ['integer', asItIs],
  ['decimal', asItIs],
  ['date', withoutMidnight],
]);
