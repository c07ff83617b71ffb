// Prints "PASSED FAILED" for a Vitest JSON report. A file that failed outside its tests counts as one failure.
import { readFileSync } from 'node:fs';

const { numPassedTests, numFailedTests, testResults } = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const brokenFiles = testResults.filter(
  (file) => file.status === 'failed' && file.assertionResults.every((test) => test.status !== 'failed'),
);
console.log(`${numPassedTests} ${numFailedTests + brokenFiles.length}`);
