import fc from 'fast-check';

/** A model, a rule and a step each grow from one seed, so fast-check shrinks a failure by dropping rules and steps. */
export const seed = fc.noShrink(fc.noBias(fc.integer()));

/** `PROPERTY_RUNS=5000 PROPERTY_SEED=7 npx vitest run test/property` looks further than the usual run. */
export function runs(usual: number): { numRuns: number; seed: number; includeErrorInReport: true } {
  const { PROPERTY_RUNS, PROPERTY_SEED } = process.env;
  return { numRuns: Number(PROPERTY_RUNS ?? usual), seed: Number(PROPERTY_SEED ?? 1), includeErrorInReport: true };
}

export const NO_TIMEOUT = process.env.PROPERTY_RUNS ? { timeout: 0 } : {};

export class Dice {
  constructor(private state: number) {}

  below(limit: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return scramble(this.state) % limit;
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === 0;
  }

  pick<T>(items: readonly [T, ...T[]]): T;
  pick<T>(items: readonly T[]): T | undefined;
  pick<T>(items: readonly T[]): T | undefined {
    return items[this.below(items.length || 1)];
  }

  several<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }
}

/** A number that depends on all of the text, for rules whose verdict is arbitrary but repeatable. */
export function hash(text: string): number {
  let sum = 0;
  for (let index = 0; index < text.length; index++) sum = scramble(sum + text.charCodeAt(index));
  return sum;
}

function scramble(number: number): number {
  const once = Math.imul(number ^ (number >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return (twice ^ (twice >>> 15)) >>> 0;
}
