// A test runner for Stryker. Its Vitest runner starts a worker for each mutant, which takes seconds.
import { declareFactoryPlugin, PluginKind } from '@stryker-mutator/api/plugin';
import { TestStatus } from '@stryker-mutator/api/test-runner';
import { bundle } from './bundle.js';
import { CoverageProbes, MutantProbes } from './probes.js';
import { runFile } from './run-file.js';
import { testFiles } from './test-files.js';

const SLOW_MS = 40;

// Only one process makes the dry run, so the others learn from a test's id that it is slow.
const SLOW = '#slow';
const fileOf = (testId) => testId.split('#')[0];

class BundledRunner {
  #load;
  /** Neighbouring mutants mostly die of the same tests, so the file that killed last goes first. */
  #files = testFiles();

  capabilities() {
    return { reloadEnvironment: true };
  }

  async init() {
    this.#load = await bundle(this.#files);
  }

  async dryRun() {
    const tests = [];
    const perTest = {};
    for (const file of this.#files) {
      const { passed, failure } = await runFile(this.#load, file, new CoverageProbes());
      if (failure) return { status: 'error', errorMessage: failure.message };
      for (const { hits, ...test } of passed) {
        const id = test.timeSpentMs > SLOW_MS ? test.id + SLOW : test.id;
        tests.push({ ...test, id, status: TestStatus.Success });
        perTest[id] = hits;
      }
    }
    // No mutant is static: each is active before any module is evaluated.
    return { status: 'complete', tests, mutantCoverage: { static: {}, perTest } };
  }

  async mutantRun({ activeMutant, testFilter, hitLimit }) {
    const probes = new MutantProbes(activeMutant.id, hitLimit);
    const wanted = new Set(testFilter);
    let nrOfTests = 0;
    for (const suffix of ['', SLOW]) {
      const covering = new Set(testFilter.filter((id) => id.endsWith(SLOW) === (suffix === SLOW)).map(fileOf));
      for (const file of this.#files.filter((each) => covering.has(each))) {
        const { passed, failure } = await runFile(this.#load, file, probes, (id) => wanted.has(id + suffix));
        nrOfTests += passed.length;
        if (probes.hang) return { status: 'timeout', reason: probes.hang };
        if (!failure) continue;
        this.#files = [file, ...this.#files.filter((each) => each !== file)];
        const killedBy = failure.id ? [failure.id + suffix] : [];
        return { status: 'killed', killedBy, failureMessage: failure.message, nrOfTests: nrOfTests + 1 };
      }
    }
    return { status: 'survived', nrOfTests };
  }
}

export const strykerPlugins = [declareFactoryPlugin(PluginKind.TestRunner, 'bundled', () => new BundledRunner())];
