import type { Report } from './report.js';

/** One problem a line, then the totals. `unchecked` is added to them only if a file could not be checked. */
export function jsonLinesReport(): Report {
  return {
    problem: (problem) => `${JSON.stringify(problem, withBigIntegers)}\n`,
    end({ records, errors, warnings }, files) {
      const unchecked = files.flatMap(({ file, failure }) => (failure ? [{ file, message: failure }] : []));
      return `${JSON.stringify({ records, errors, warnings, ...(unchecked.length > 0 && { unchecked }) })}\n`;
    },
  };
}

/** A rule may put anything in its params. */
function withBigIntegers(_key: string, value: unknown): unknown {
  return typeof value === 'bigint' ? String(value) : value;
}
