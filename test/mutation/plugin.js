// A test runner for Stryker. Its Vitest runner starts a worker for each mutant, which takes seconds.
import { declareFactoryPlugin, PluginKind } from '@stryker-mutator/api/plugin';
import { TestStatus } from '@stryker-mutator/api/test-runner';
import { bundle } from './bundle.js';
import { CoverageProbes, MutantProbes } from './probes.js';
import { runFile } from './run-file.js';
import { testFiles } from './test-files.js';

/** A test is slow if it passes more probes than this, or is under `describe('memory')` and so collects garbage. */
const SLOW_STEPS = 100_000;
/** Slow tests pass through the code that every test does, and would add seconds to each survivor there. */
const MOST_TESTS_WITH_SLOW = 120;
/** A test hangs if it takes this many times the steps that it usually does, counted as at least `SLOW_STEPS`. */
const HANG_FACTOR = 20;

// Only one process makes the dry run, so the others learn what they need from a test's id.
function describeTest(testId) {
  const [file, index, steps] = testId.split('#');
  return { testId, file, id: `${file}#${index}`, steps: Number(steps) };
}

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
      for (const { id, name, duration, onLoad, coverage } of passed) {
        const steps = Math.max(onLoad.steps, coverage.steps, name.startsWith('memory >') ? SLOW_STEPS + 1 : 0);
        const testId = `${id}#${steps}`;
        tests.push({ id: testId, name, fileName: file, timeSpentMs: duration, status: TestStatus.Success });
        perTest[testId] = { ...onLoad.hits, ...coverage.hits };
      }
    }
    // No mutant is static: each is active before any module is evaluated.
    return { status: 'complete', tests, mutantCoverage: { static: {}, perTest } };
  }

  async mutantRun({ activeMutant, testFilter, hitLimit }) {
    const probes = new MutantProbes(activeMutant.id, hitLimit);
    let nrOfTests = 0;
    for (const tests of this.#batchesOf(testFilter.map(describeTest))) {
      const { file } = tests[0];
      const testIds = new Map(tests.map(({ id, testId }) => [id, testId]));
      probes.stepLimit = HANG_FACTOR * Math.max(SLOW_STEPS, ...tests.map(({ steps }) => steps));
      const { passed, failure } = await runFile(this.#load, file, probes, (id) => testIds.has(id));
      nrOfTests += passed.length;
      if (probes.hang) return { status: 'timeout', reason: probes.hang };
      if (!failure) continue;
      this.#files = [file, ...this.#files.filter((each) => each !== file)];
      const killedBy = failure.id ? [testIds.get(failure.id)] : [];
      return { status: 'killed', killedBy, failureMessage: failure.message, nrOfTests: nrOfTests + 1 };
    }
    return { status: 'survived', nrOfTests };
  }

  /** Each file's quick tests, and then each file's slow ones. */
  #batchesOf(tests) {
    const quick = tests.filter(({ steps }) => steps <= SLOW_STEPS);
    const slow = tests.length > MOST_TESTS_WITH_SLOW ? [] : tests.filter(({ steps }) => steps > SLOW_STEPS);
    return [quick, slow]
      .flatMap((group) => this.#files.map((file) => group.filter((test) => test.file === file)))
      .filter((batch) => batch.length > 0);
  }
}

export const strykerPlugins = [declareFactoryPlugin(PluginKind.TestRunner, 'bundled', () => new BundledRunner())];
