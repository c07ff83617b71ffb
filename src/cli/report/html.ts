import { cellsOf, columnsOf } from '../../tables/problem.js';
import { reportScript } from './html-script.js';
import { reportStyle } from './html-style.js';
import { counted, howRead, isValid, verdict, type FileOutcome, type Report } from './report.js';
import type { Summary, SummaryGroup } from '../../tables/summary.js';

/** Past this a browser struggles, and nobody reads on. */
const mostProblems = 50_000;

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${String(character.charCodeAt(0))};`);
}

/** One page that needs no network, with filters by text, severity, file, rule and column. */
export function htmlReport(): Report {
  const problems: object[] = [];
  return {
    problem(problem) {
      if (problems.length >= mostProblems) return '';
      const { file, line, severity, rule, message } = problem;
      const cells = cellsOf(problem);
      const texts = cells.length > 0 ? cells.map(({ text }) => text) : [problem.text];
      problems.push({ file, line, severity, rule, message, column: columnsOf(problem), texts });
      return '';
    },
    end: (summary, files) => page(problems, summary, files),
  };
}

function page(problems: readonly object[], summary: Summary, files: readonly FileOutcome[]): string {
  const [only] = files;
  const title = escape(only && files.length === 1 ? only.file : counted(files.length, 'file'));
  const total = summary.errors + summary.warnings;
  const cut =
    total > problems.length
      ? `<p class="notice">The list holds the first ${counted(problems.length, 'problem')} of ${total.toLocaleString('en')}. The summary counts them all, and <code>--format jsonl</code> lists them all.</p>`
      : '';
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>Check of ${title}</title>
<style>${reportStyle}</style>
</head>
<body>
<header>
<p class="brand">Fieldwise check</p>
<h1>${title}</h1>
<p class="verdict ${isValid(summary, files) ? 'good' : 'error'}">${verdict(summary, files)}</p>
${files.map(fileNotice).join('')}${cut}
</header>
${total > 0 ? `<main>${summarySection(summary.groups)}${problemSection}</main>` : ''}
<script type="application/json" id="data">${JSON.stringify(problems).replace(/</g, '\\u003c')}</script>
${total > 0 ? `<script>${reportScript}</script>` : ''}
</body>
</html>
`;
}

function fileNotice(file: FileOutcome): string {
  if (file.failure !== undefined) return `<p class="notice error">${escape(file.failure)}</p>`;
  return file.notes.length > 0 ? `<p class="note">${escape(howRead(file))}</p>` : '';
}

function summarySection(groups: readonly SummaryGroup[]): string {
  const items = groups.map(
    ({ rule, column, severity, count }) =>
      `<li><button type="button" aria-pressed="false" data-rule="${escape(rule)}" data-column="${escape(column)}" data-severity="${severity}">` +
      `<span><b>${escape(column || 'Whole row or file')}</b><small>${escape(rule).replaceAll('.', '.<wbr>')}</small></span>` +
      `<span class="badge ${severity}" title="${counted(count, severity)}">${count.toLocaleString('en')}</span></button></li>`,
  );
  return `<section aria-labelledby="summary"><h2 id="summary">By column and rule</h2><ul>${items.join('')}</ul></section>`;
}

const problemSection = `<section aria-labelledby="problems">
<h2 id="problems">Problems</h2>
<form>
<label>Search <input type="search" name="search" placeholder="Line, column, text or message"></label>
<label>Severity <select name="severity"><option value="">All</option><option value="error">Errors</option><option value="warning">Warnings</option></select></label>
<label>File <select name="file"><option value="">All</option></select></label>
<button type="reset">Clear filters</button>
</form>
<p role="status"></p>
<noscript>The list needs JavaScript.</noscript>
<div class="scroll" tabindex="0" role="group" aria-label="List of problems"><table>
<thead><tr><th>Line</th><th>Column</th><th>Text</th><th>Problem</th></tr></thead><tbody></tbody>
</table></div>
<button type="button" id="more" hidden>Show more</button>
</section>`;
