import type { FieldOptions } from './definition.js';
import { defineKind, limit } from './kind.js';
import type { Kind } from './types.js';

export type Literal = string | number;

export interface ChoiceOptions<
  T extends Literal = Literal,
  Required extends boolean = boolean,
> extends FieldOptions<Required> {
  /** What a person sees for each value. Default: the value. */
  readonly labels?: Readonly<Partial<Record<T, string>>> | undefined;
}

export interface ChoicesOptions<T extends Literal = Literal, Required extends boolean = boolean> extends ChoiceOptions<
  T,
  Required
> {
  readonly minItems?: number | undefined;
  readonly maxItems?: number | undefined;
}

/** One of the values. */
export function choice<const T extends Literal, Required extends boolean = false>(
  values: readonly T[],
  options: ChoiceOptions<NoInfer<T>, Required> = {},
): Kind<T, NoInfer<Required>> {
  const known = new Set<unknown>(values);
  const { labels } = options;
  return defineKind<T, Required>(
    {
      name: 'choice',
      accepts: (value) => known.has(value),
      parse: reader(values, labels),
      format: String,
      values,
      labels,
    },
    options,
  );
}

/** Any of the values, each at most once. As text, they are separated by semicolons or commas. */
export function choices<const T extends Literal, Required extends boolean = false>(
  values: readonly T[],
  options: ChoicesOptions<NoInfer<T>, Required> = {},
): Kind<T[], NoInfer<Required>> {
  const known = new Set<unknown>(values);
  const { labels } = options;
  const read = reader(values, labels);
  return defineKind<T[], Required>(
    {
      name: 'choices',
      accepts: (value) =>
        Array.isArray(value) && new Set(value).size === value.length && value.every((item) => known.has(item)),
      parse(text) {
        const parts = read(text) === undefined ? text.split(text.includes(';') ? ';' : ',') : [text];
        const found = parts.filter((part) => part.trim()).map(read);
        return found.length > 0 && found.every((item) => item !== undefined) ? [...new Set(found)] : undefined;
      },
      format: (value) => value.join('; '),
      values,
      labels,
      constraints: [
        limit('minItems', options.minItems, (value: T[], min) => value.length >= min),
        limit('maxItems', options.maxItems, (value: T[], max) => value.length <= max),
      ],
    },
    options,
  );
}

/** Reads a value as it is written; failing that, a value or a label in any case, if only one matches. */
function reader<T extends Literal>(
  values: readonly T[],
  labels: ChoiceOptions<T>['labels'],
): (text: string) => T | undefined {
  let byText: Map<string, T> | undefined;
  return (text) => {
    byText ??= new Map(values.map((value) => [String(value), value]));
    const exact = byText.get(text) ?? byText.get(text.trim());
    if (exact !== undefined) return exact;
    const wanted = text.trim().toLowerCase();
    const near = values.filter((value) =>
      [value, labels?.[value] ?? value].some((word) => String(word).toLowerCase() === wanted),
    );
    return near.length === 1 ? near[0] : undefined;
  };
}
