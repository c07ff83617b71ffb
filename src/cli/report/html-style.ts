export const reportStyle = `
:root { color-scheme: light dark; --page: #f5f6f8; --card: #fff; --ink: #1b2230; --soft: #596273; --line: #dde1e8;
  --accent: #2f54c9; --error: #b42318; --warning: #854d0e; --good: #15703a; }
@media (prefers-color-scheme: dark) {
  :root { --page: #12151b; --card: #1b2029; --ink: #e7eaf0; --soft: #a2abbb; --line: #323a48;
    --accent: #93adff; --error: #ff9c92; --warning: #f2c25c; --good: #74d99a; }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0 auto; padding: 2rem 1.25rem; max-width: 84rem; background: var(--page); color: var(--ink);
  font: 15px/1.45 system-ui, sans-serif; }
h1 { margin: 0; font-size: 1.6rem; overflow-wrap: anywhere; }
h2 { margin: 0 0 .75rem; font-size: 1rem; }
.brand { margin: 0; color: var(--accent); font-weight: 600; }
.verdict { margin: .25rem 0; font-size: 1.1rem; font-weight: 600; }
.note, [role=status], small, i, label, th { color: var(--soft); }
.note { margin: .25rem 0; }
.notice { padding: .6rem .9rem; border-left: 4px solid; background: var(--card); }
.error { color: var(--error); } .warning { color: var(--warning); } .good { color: var(--good); }
main { display: grid; grid-template-columns: 20rem minmax(0, 1fr); gap: 1.25rem; align-items: start; margin-top: 1.5rem; }
@media (max-width: 56rem) { main { grid-template-columns: minmax(0, 1fr); } main ul { max-height: 14rem; } }
section { padding: 1rem; border: 1px solid var(--line); border-radius: 10px; background: var(--card); }
ul { margin: 0; padding: 2px; max-height: 70vh; overflow: auto; list-style: none; }
button, input, select { padding: .4rem .7rem; border: 1px solid var(--line); border-radius: 6px;
  background: var(--card); color: var(--ink); font: inherit; }
button { cursor: pointer; }
button:hover { background: var(--page); }
:focus-visible { outline: 2px solid var(--accent); }
li button { display: flex; justify-content: space-between; align-items: center; gap: .75rem; width: 100%;
  border-color: transparent; text-align: left; overflow-wrap: anywhere; }
li button[aria-pressed=true] { border-color: var(--accent); background: var(--page); }
b { font-weight: 600; }
small { display: block; font-size: .8rem; }
.badge { padding: .05rem .5rem; border-radius: 1rem; background: color-mix(in srgb, currentColor 11%, transparent);
  font-size: .8rem; font-weight: 600; white-space: nowrap; }
form { display: flex; flex-wrap: wrap; align-items: end; gap: .75rem; }
label { display: grid; gap: .15rem; font-size: .85rem; }
label:first-child { flex: 1 1 14rem; }
form :is(input, select, button) { height: 2.25rem; min-width: 0; font-size: 15px; }
.scroll { overflow-x: auto; }
table { width: 100%; min-width: 32rem; border-collapse: collapse; }
th, td { padding: .5rem .6rem; border-top: 1px solid var(--line); text-align: left; vertical-align: top; }
th { border: 0; font-size: .85rem; }
td:first-child { font-variant-numeric: tabular-nums; }
td:nth-child(3) { width: 28%; }
td :is(code, i) { margin-right: .35rem; }
code { padding: .05rem .3rem; border-radius: 4px; background: var(--page); font: .85rem ui-monospace, monospace;
  white-space: pre-wrap; overflow-wrap: anywhere; }
#more { margin-top: .75rem; }
`;
