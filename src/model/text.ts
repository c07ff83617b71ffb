import type { FieldOptions } from './definition.js';
import { defineKind, limit } from './kind.js';
import type { Kind } from './types.js';

export interface TextOptions<Required extends boolean = boolean> extends FieldOptions<Required> {
  /** Lengths count code points. */
  readonly minLength?: number | undefined;
  readonly maxLength?: number | undefined;
  /** Matches anywhere unless it is anchored. */
  readonly pattern?: RegExp | undefined;
  /** A `url` is an absolute `http` or `https` address. */
  readonly format?: 'email' | 'url' | undefined;
  /** Takes white space off both ends of typed text. */
  readonly trim?: boolean | undefined;
}

const formats = {
  email: (value: string): boolean => /^[^\s@,;<>]+@(?:[^\s@.,;<>]+\.)+[^\s@.,;<>]+$/.test(value),
  url: (value: string): boolean => /^https?:\/\/[^\s/]\S*$/i.test(value) && URL.canParse(value),
};

const codePoints = (value: string): number => value.replace(/[\ud800-\udbff][\udc00-\udfff]/g, '_').length;
// A code point takes one or two units, so most lengths are settled without counting.
const longEnough = (value: string, min: number): boolean => value.length >= 2 * min || codePoints(value) >= min;
const shortEnough = (value: string, max: number): boolean => value.length <= max || codePoints(value) <= max;

const accepts = (value: unknown): boolean => typeof value === 'string';
const asItIs = (value: string): string => value;
const trimmed = (value: string): string => value.trim();

export function text<Required extends boolean = false>(
  options: TextOptions<Required> = {},
): Kind<string, NoInfer<Required>> {
  const { format } = options;
  // The flags g and y make a pattern remember where it stopped.
  const pattern = options.pattern && new RegExp(options.pattern, options.pattern.flags.replace(/[gy]/g, ''));
  return defineKind(
    {
      name: 'text',
      accepts,
      parse: options.trim ? trimmed : asItIs,
      format: asItIs,
      constraints: [
        limit('minLength', options.minLength, longEnough),
        limit('maxLength', options.maxLength, shortEnough),
        pattern && { code: 'pattern', params: { pattern: pattern.source }, test: (value) => pattern.test(value) },
        format && { code: format, test: formats[format] },
      ],
    },
    options,
  );
}
