import { expectTypeOf, test } from 'vitest';
import { entity, file } from '../index.js';
import type { FileLike, Valid } from '../index.js';

test("a file field takes the platform's File, but not a nameless Blob", () => {
  const Claim = entity('Claim', { receipt: file({ required: true }), photo: file() });
  expectTypeOf<Valid<typeof Claim>>().toEqualTypeOf<{ receipt: FileLike; photo: FileLike | null }>();
  expectTypeOf<File>().toExtend<FileLike>();
  expectTypeOf<Blob>().not.toExtend<FileLike>();
});
