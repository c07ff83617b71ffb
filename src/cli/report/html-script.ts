/** The report's filters. A file's text reaches the page only through `textContent`. */
export const reportScript = String.raw`
const problems = JSON.parse(document.getElementById('data').textContent);
const files = [...new Set(problems.map((problem) => problem.file))];
problems.sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line);

const form = document.querySelector('form');
const { search, severity, file } = form.elements;
const more = document.getElementById('more');
const groupButtons = [...document.querySelectorAll('[data-rule]')];
const pageSize = 200;
let group;
let shown = pageSize;

for (const name of files) file.add(new Option(name, name));
file.parentElement.hidden = files.length < 2;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function row(problem) {
  const texts = problem.texts.map((text) => (text ? element('code', '', text) : element('i', '', 'empty')));
  return element('tr', '',
    element('td', '', String(problem.line), files.length > 1 ? element('small', '', problem.file) : ''),
    element('td', '', problem.column),
    element('td', '', ...(problem.column || problem.texts[0] ? texts : [])),
    element('td', '', element('span', 'badge ' + problem.severity, problem.severity), ' ', problem.message,
      element('small', '', problem.rule)));
}

function inGroup(problem) {
  const column = problem.column.replace(/(?<=^|\.)\d+(?=\.)|(?<=\.)\d+(?=,|$)/g, '*');
  return problem.rule === group.rule && problem.severity === group.severity && column === group.column;
}

function draw() {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = problems.filter((problem) => {
    if (severity.value && problem.severity !== severity.value) return false;
    if (file.value && problem.file !== file.value) return false;
    if (group && !inGroup(problem)) return false;
    problem.words ??= [problem.line, problem.column, ...problem.texts, problem.message, problem.rule].join(' ').toLowerCase();
    return words.every((word) => problem.words.includes(word));
  });
  document.querySelector('tbody').replaceChildren(...matches.slice(0, shown).map(row));
  document.querySelector('[role=status]').textContent = matches.length === 0
    ? 'No problem matches these filters.'
    : 'Showing ' + Math.min(shown, matches.length).toLocaleString('en') + ' of ' + matches.length.toLocaleString('en');
  more.hidden = matches.length <= shown;
  for (const button of groupButtons) button.setAttribute('aria-pressed', String(button.dataset === group));
}

function refilter() {
  shown = pageSize;
  draw();
}

form.addEventListener('input', refilter);
form.addEventListener('submit', (event) => event.preventDefault());
form.addEventListener('reset', () => {
  search.value = severity.value = file.value = '';
  group = undefined;
  refilter();
});
more.addEventListener('click', () => {
  shown += pageSize;
  draw();
});
for (const button of groupButtons) {
  button.addEventListener('click', () => {
    group = group === button.dataset ? undefined : button.dataset;
    refilter();
  });
}
draw();
`;
