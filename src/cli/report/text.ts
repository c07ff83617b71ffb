import { cellsOf, type TableProblem } from '../../tables/problem.js';
import type { SummaryGroup } from '../../tables/summary.js';
import { howRead, isValid, verdict, type Report } from './report.js';

const colours = { error: 31, warning: 33, good: 32, dim: 2 };
const mostGroups = 30;

/** A file's text must not be able to move a terminal's cursor, or to start a line of its own. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, (character) =>
    character < ' '
      ? JSON.stringify(character).slice(1, -1)
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** `file:line: severity: ...`, which editors and terminals turn into links, and then a summary by rule and column. */
export function textReport({ colour = false }: { colour?: boolean } = {}): Report {
  const paint = (name: keyof typeof colours, text: string): string =>
    colour ? `\x1b[${String(colours[name])}m${text}\x1b[0m` : text;
  return {
    problem(problem) {
      const { file, line, severity, message, rule } = problem;
      const what = printable(subject(problem) + message);
      const place = `${printable(file)}:${String(line)}`;
      return `${place}: ${paint(severity, severity)}: ${what} ${paint('dim', `[${printable(rule)}]`)}\n`;
    },
    end(summary, files) {
      const notes = files.filter((file) => file.notes.length > 0).map((file) => paint('dim', printable(howRead(file))));
      const last = paint(isValid(summary, files) ? 'good' : 'error', verdict(summary, files));
      return [...table(summary.groups), ...notes, last, ''].join('\n');
    },
  };
}

function subject(problem: TableProblem): string {
  const cells = cellsOf(problem).map(({ column, text }) => (text === '' ? column : `${column} "${text}"`));
  if (problem.record !== undefined) cells.unshift(`record ${problem.record}`);
  return cells.length > 0 ? `${cells.join(', ')}: ` : '';
}

function table(groups: readonly SummaryGroup[]): string[] {
  if (groups.length === 0) return [];
  const rows = groups.slice(0, mostGroups).map(({ count, severity, rule, column }) => ({
    count: count.toLocaleString('en'),
    severity,
    rule: printable(rule),
    column: printable(column),
  }));
  const all = [{ count: 'Count', severity: 'Severity', rule: 'Rule', column: 'Column' }, ...rows];
  const width = (key: 'count' | 'rule'): number => Math.max(...all.map((row) => row[key].length));
  const lines = all.map(({ count, severity, rule, column }) =>
    [count.padStart(width('count')), severity.padEnd(8), rule.padEnd(width('rule')), column].join('  ').trimEnd(),
  );
  if (groups.length > mostGroups)
    lines.push(`… and ${String(groups.length - mostGroups)} more; --format html lists all.`);
  return ['', ...lines, ''];
}
