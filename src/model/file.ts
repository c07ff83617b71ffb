import type { FieldOptions } from './definition.js';
import { defineKind } from './kind.js';
import type { Kind } from './types.js';

/** What is checked of a file. A `File` from a browser or from Node has it, and is kept as it is. */
export interface FileLike {
  readonly name: string;
  /** In bytes. */
  readonly size: number;
  /** The media type that the sender claims, or `''`. */
  readonly type: string;
}

export interface FileOptions<Required extends boolean = boolean> extends FieldOptions<Required> {
  /** In bytes. */
  readonly maxSize?: number | undefined;
  /** As in an input's `accept`: `'application/pdf'`, `'image/*'` or `'.csv'`. One must match. */
  readonly types?: readonly string[] | undefined;
}

const UNITS = [
  ['GB', 1e9],
  ['GiB', 2 ** 30],
  ['MB', 1e6],
  ['MiB', 2 ** 20],
  ['kB', 1e3],
  ['KiB', 2 ** 10],
] as const;

/** In the largest unit that gives a whole number, which is exact and needs no locale's separator. */
function sizeInWords(bytes: number): string {
  const [name, size] = UNITS.find(([, unit]) => bytes >= unit && bytes % unit === 0) ?? ['B', 1];
  return `${String(bytes / size)} ${name}`;
}

function accepts(value: unknown): boolean {
  const { name, size, type } = Object(value) as Partial<Record<keyof FileLike, unknown>>;
  return typeof name === 'string' && typeof type === 'string' && Number.isInteger(size) && Number(size) >= 0;
}

function isOfType({ name, type }: FileLike, wanted: string): boolean {
  if (wanted.startsWith('.')) return name.toLowerCase().endsWith(wanted);
  const mediaType = type.replace(/;.*/s, '').trim().toLowerCase();
  return wanted.endsWith('/*') ? mediaType.startsWith(wanted.slice(0, -1)) : mediaType === wanted;
}

/** A file, judged by its name, size and media type. Its content is never read. */
export function file<Required extends boolean = false>(
  options: FileOptions<Required> = {},
): Kind<FileLike, NoInfer<Required>> {
  const { maxSize } = options;
  const types = options.types?.map((type) => type.toLowerCase()) ?? [];
  for (const type of types) {
    if (!/^(\.[^\s,]+|[\w-]+\/[^\s,]+)$/.test(type)) {
      throw new TypeError(`Write a file's type like '.pdf', 'application/pdf' or 'image/*', not '${type}'.`);
    }
  }
  return defineKind<FileLike, Required>(
    {
      name: 'file',
      accepts,
      // A name that was typed is not a file.
      parse: () => undefined,
      format: (value) => value.name,
      constraints: [
        maxSize !== undefined && {
          code: 'maxSize',
          params: { limit: maxSize, size: sizeInWords(maxSize) },
          test: (value) => value.size <= maxSize,
        },
        types.length > 0 && {
          code: 'fileType',
          params: { types: types.join(', ') },
          test: (value) => types.some((type) => isOfType(value, type)),
        },
      ],
    },
    options,
  );
}
