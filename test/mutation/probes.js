// What the instrumented code calls as it runs. Hangs are found by counting, so a busy machine cannot cause one.

/** With no mutant active: records which mutants each test reaches. */
export class CoverageProbes {
  mutant = -1;
  #passed = new Map();

  pass(mutants) {
    this.#passed.set(mutants, (this.#passed.get(mutants) ?? 0) + 1);
  }

  /** Returns, since the last call, how often each mutant was reached and how many probes were passed. */
  take() {
    const hits = {};
    let steps = 0;
    for (const [mutants, count] of this.#passed) {
      for (const id of mutants.split(',')) hits[id] = (hits[id] ?? 0) + count;
      steps += count;
    }
    this.#passed.clear();
    return { hits, steps };
  }
}

/** With one mutant active: breaks out of endless loops. */
export class MutantProbes {
  /** Why the mutant counts as a timeout, if it does. The engine may catch what is thrown. */
  hang = undefined;
  /** How many probes one test may pass. */
  stepLimit = Infinity;
  #steps = 0;
  #hitsLeft;

  constructor(id, hitLimit = Infinity) {
    this.mutant = Number(id);
    this.#hitsLeft = hitLimit;
  }

  hit() {
    if (--this.#hitsLeft < 0) this.#stop('Hit limit reached');
    return true;
  }

  pass() {
    if (++this.#steps > this.stepLimit) this.#stop('Step limit reached');
  }

  /** Each test gets the whole limit. */
  take() {
    this.#steps = 0;
  }

  #stop(reason) {
    this.hang ??= reason;
    throw new Error(reason);
  }
}
