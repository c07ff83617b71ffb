// npm run mutation [-- GLOB...]
// Plants faults in the plan, the form and the validator, one at a time, and counts those that the tests catch.
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { dependenciesAreCurrent, installDependencies } from '../../scripts/dependencies.js';

const here = fileURLToPath(new URL('.', import.meta.url));
if (!dependenciesAreCurrent(here)) installDependencies(here);
const { Stryker } = await import('@stryker-mutator/core');

const files = process.argv.length > 2 ? process.argv.slice(2) : ['src/{plan,form,validator}/**/*.ts'];
await new Stryker({
  mutate: [...files, '!**/*.test*.ts', '!**/fixtures/**'],
  plugins: [fileURLToPath(import.meta.resolve('@stryker-mutator/vitest-runner'))],
  testRunner: 'vitest',
  testRunnerNodeArgs: ['--expose-gc'],
  vitest: { configFile: 'test/mutation/vitest.config.js', related: false },
  ignorePatterns: ['bench', 'dist', 'docs', 'examples', '.data'],
  concurrency: availableParallelism(),
  // A second run tries only what has changed since the first.
  incremental: true,
  reporters: ['progress-append-only', 'clear-text', 'html', 'json'],
  clearTextReporter: { reportMutants: false, reportTests: false },
  thresholds: { high: 90, low: 85, break: 85 },
}).runMutationTest();
