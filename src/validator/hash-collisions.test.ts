import { expect, test } from 'vitest';
import { LineIndex } from './line-index.js';

test("a table's keys are told apart even if they all have one hash", () => {
  const keys = [['ab'], ['ac'], ['a'], ['abc'], ['1'], [1], ['é'], ['i']];
  const { imul } = Math;
  // The seed is random, so no real keys could be chosen to collide.
  Math.imul = () => 0;
  try {
    const index = new LineIndex();
    expect(keys.map((key, row) => index.add(key, row + 1))).toEqual(keys.map(() => undefined));
    expect(keys.map((key) => index.add(key, 99))).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  } finally {
    Math.imul = imul;
  }
});
