/** In a string, so that the inspector needs no import of a stylesheet. Sizes are in pixels, as a page may scale `rem`. */
export const STYLES = `
:host { display: block; min-width: 0; }
*, ::before { box-sizing: border-box; }
[hidden] { display: none !important; }
p, ul, dl, dd { margin: 0; padding: 0; }
button, input { font: inherit; color: inherit; }
button { padding: 0; border: 0; background: none; cursor: pointer; text-align: start; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }

.panel {
  all: initial;
  color-scheme: inherit;
  --surface: light-dark(#ffffff, #171e29);
  --sunken: light-dark(#f0f3f7, #1f2835);
  --border: light-dark(#dde2ea, #2c3747);
  --strong: light-dark(#848fa1, #6b7a90);
  --muted: light-dark(#556174, #a2aebf);
  --accent: light-dark(#2450c8, #8fb0ff);
  --mono: ui-monospace, 'SF Mono', Menlo, Consolas, 'Liberation Mono', monospace;
  box-sizing: border-box;
  display: flex;
  flex-direction: column;
  max-height: var(--fw-inspector-height, calc(100vh - 96px));
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: 10px;
  background: var(--surface);
  color: light-dark(#18212f, #e7ecf3);
  direction: ltr;
  font: 13px/1.45 system-ui, -apple-system, 'Segoe UI', Roboto, Arial, sans-serif;
}
.own-scheme { color-scheme: light dark; }
.floating {
  position: fixed;
  inset: auto 16px 16px auto;
  z-index: 2147483647;
  box-shadow: 0 12px 40px light-dark(#18212f38, #000000a3);
}
.body { display: flex; flex-direction: column; min-height: 0; }
.floating .body { width: min(400px, 100vw - 34px); height: 560px; }
.title { display: flex; flex: none; gap: 10px; align-items: center; padding: 9px 14px; background: var(--sunken); font-weight: 650; }

[role='tablist'] { display: flex; flex: none; padding: 0 4px; border-bottom: 1px solid var(--border); }
[role='tab'] { padding: 10px 10px 8px; border-bottom: 2px solid var(--surface); color: var(--muted); font-weight: 600; }
[role='tab'][aria-selected='true'] { border-color: var(--accent); color: var(--accent); }
input { flex: none; margin: 10px 14px; padding: 5px 10px; border: 1px solid var(--strong); border-radius: 6px; background: none; }
input::placeholder { color: var(--muted); }
.view { flex: 1 1 auto; min-height: 0; overflow-y: auto; scrollbar-width: thin; scroll-padding-top: 36px; }
.footer { display: flex; flex: none; gap: 12px; justify-content: space-between; padding: 7px 14px; border-top: 1px solid var(--border); color: var(--muted); font-size: 12px; white-space: nowrap; }
.footer :first-child { overflow: hidden; text-overflow: ellipsis; }
.empty { padding: 28px 14px; color: var(--muted); text-align: center; }

.awake { --tone: light-dark(#1a8a50, #6fd6a0); }
.asleep { --tone: var(--strong); }
.checking { --tone: var(--accent); --soft: light-dark(#e9efff, #1c2b4d); }
.warning, .held { --tone: light-dark(#7f4d00, #f2c265); --soft: light-dark(#fdf2d9, #382c14); }
.failing { --tone: light-dark(#b3231c, #ff9d95); --soft: light-dark(#fdebe9, #3d1e21); }

.heading { position: sticky; top: 0; z-index: 1; display: flex; gap: 8px; align-items: center; width: 100%; padding: 7px 14px; border-top: 1px solid var(--border); background: var(--sunken); font-weight: 650; }
.heading::before, .title::before { content: ''; width: 6px; height: 6px; margin: 0 2px 0 0; border: solid var(--muted); border-width: 0 1.5px 1.5px 0; rotate: -45deg; }
[aria-expanded='true']::before { rotate: 45deg; translate: 0 -2px; }
.heading .badge { margin-left: auto; }
.count { color: var(--muted); font-weight: 400; }
ul { padding: 4px 0; list-style: none; }
li { position: relative; padding: 4px 14px 4px 30px; overflow-wrap: anywhere; }
li::before, .legend span::before { content: ''; display: inline-block; width: 8px; height: 8px; border: 1.5px solid var(--tone); border-radius: 50%; background: var(--tone); }
li::before { position: absolute; top: 10px; left: 14px; }
li.asleep::before, .legend .asleep::before { background: none; }
.head { display: flex; gap: 4px; align-items: baseline; }
.name { margin-right: auto; font-weight: 600; }
.badge { flex: none; padding: 0 7px; border-radius: 9px; background: var(--sunken); color: var(--muted); font-size: 11px; font-weight: 600; line-height: 18px; }
.badge:is(.failing, .warning, .held, .checking) { background: var(--soft); color: var(--tone); }
.detail, .message { color: var(--muted); font-size: 12px; }
.message { color: var(--tone); }
code { font: 11.5px var(--mono); }
.more { width: 100%; padding: 8px 14px; color: var(--accent); font-weight: 600; text-align: center; }
.more:hover { text-decoration: underline; }

.lead { padding: 2px 14px 8px; font-weight: 650; overflow-wrap: anywhere; }
dl { display: flex; gap: 8px; padding: 0 14px 12px; }
dl div { flex: 1; padding: 6px 10px; border-radius: 6px; background: var(--sunken); }
dt { color: var(--muted); font-size: 12px; }
dd { font-size: 15px; font-weight: 650; white-space: nowrap; }

.legend { display: flex; flex-wrap: wrap; gap: 2px 12px; padding: 0 14px 8px; color: var(--muted); font-size: 12px; }
.legend span::before { margin-right: 5px; }
.graph { display: grid; grid-template-columns: minmax(0, 5fr) minmax(0, 2fr) minmax(0, 5fr); padding: 0 14px 10px; }
.graph svg { width: 100%; }
path { fill: none; stroke: var(--tone); stroke-width: 1.25; vector-effect: non-scaling-stroke; }
path.asleep { stroke-dasharray: 3 3; }
path.lit { stroke-width: 2.25; }
path.dim { opacity: 0.15; }
.nodes { display: grid; grid-auto-rows: 28px; grid-template-columns: minmax(0, 1fr); align-items: center; }
.nodes button { height: 24px; padding: 0 7px; border: 1px solid var(--tone); border-radius: 5px; background: var(--soft, none); font-size: 11.5px; }
.nodes.rules button { border-radius: 12px; }
.nodes span { display: block; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.nodes.fields span { direction: rtl; }
.nodes .asleep { border-style: dashed; color: var(--muted); }
.nodes .dim { border-color: var(--border); background: none; color: var(--muted); }
.nodes .lit { font-weight: 650; }
.nodes [aria-pressed='true'] { box-shadow: 0 0 0 1.5px var(--tone); }

@media (forced-colors: active) {
  li::before, .legend span::before { forced-color-adjust: none; --tone: CanvasText; }
  [role='tab'] { border-color: Canvas; }
  [role='tab'][aria-selected='true'] { border-color: Highlight; }
}
@media print { .floating { display: none; } }
`;
