// node test/mutation/survivors.js [PATH...]
// Lists the mutants that the last full run left alive, in the files whose names start with one of the paths.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const FULL_REPORT = 'reports/mutation/mutation.json';

function textAt(source, { start, end }) {
  const lines = source.split('\n').slice(start.line - 1, end.line);
  lines.push(lines.pop().slice(0, end.column - 1));
  return lines.join('\n').slice(start.column - 1);
}

const oneLine = (code) => code.replace(/\s+/g, ' ').replace(/(?<=^.{120}).+/, '…');
const byPosition = ({ location: a }, { location: b }) => a.start.line - b.start.line || a.start.column - b.start.column;

export function printSurvivors(report, paths = []) {
  for (const [file, { source, mutants }] of Object.entries(JSON.parse(readFileSync(report, 'utf8')).files)) {
    if (paths.length > 0 && !paths.some((path) => file.startsWith(path))) continue;
    for (const { status, location, replacement } of mutants.sort(byPosition)) {
      if (status !== 'Survived' && status !== 'NoCoverage') continue;
      const change = `${oneLine(textAt(source, location))}  →  ${oneLine(replacement)}`;
      const note = status === 'NoCoverage' ? '  (not reached)' : '';
      console.log(`${file}:${location.start.line}:${location.start.column}  ${change}${note}`);
    }
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) printSurvivors(FULL_REPORT, process.argv.slice(2));
