import { readNumber, writeNumber } from '../locale/numbers.js';
import type { NumberStyle } from '../locale/numbers.js';
import type { FieldOptions } from './definition.js';
import { defineKind, limit, range } from './kind.js';
import type { Kind } from './types.js';

export interface IntegerOptions<Required extends boolean = boolean> extends FieldOptions<Required> {
  readonly min?: number | undefined;
  readonly max?: number | undefined;
  /** How the number is written once the field is left. */
  readonly format?: NumberStyle | undefined;
}

export interface DecimalOptions<Required extends boolean = boolean> extends IntegerOptions<Required> {
  /** The most digits after the decimal separator. */
  readonly scale?: number | undefined;
}

export function integer<Required extends boolean = false>(
  options: IntegerOptions<Required> = {},
): Kind<number, NoInfer<Required>> {
  return numeric('integer', Number.isSafeInteger, 1234, options);
}

export function decimal<Required extends boolean = false>(
  options: DecimalOptions<Required> = {},
): Kind<number, NoInfer<Required>> {
  return numeric('decimal', Number.isFinite, options.format?.percent ? 0.125 : 1234.5, options);
}

function numeric<Required extends boolean>(
  name: string,
  accepts: (value: unknown) => boolean,
  example: number,
  options: DecimalOptions<Required>,
): Kind<number, Required> {
  return defineKind<number, Required>(
    {
      name,
      accepts,
      example,
      parse(text, locale) {
        const value = readNumber(text, locale, options.format);
        return accepts(value) ? value : undefined;
      },
      format: (value, locale) => writeNumber(value, locale, options.format),
      constraints: [...range(options.min, options.max), limit('scale', options.scale, withinScale)],
    },
    options,
  );
}

/** Judged on the shortest digits that give this number, since 0.07 * 100 is not 7. */
function withinScale(value: number, scale: number): boolean {
  if (Number.isInteger(value)) return true;
  const [digits = '', exponent = 0] = String(value).split('e');
  return (digits.split('.')[1]?.length ?? 0) - Number(exponent) <= scale;
}
