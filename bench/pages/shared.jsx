// Each page shows the same 1,000 fields, with a message under each and a Save button that follows validity.
import { createRoot } from 'react-dom/client';

export const names = Array.from({ length: 1000 }, (_, index) => `f${index}`);
export const values = Object.fromEntries(names.map((name, index) => [name, `v${index}`]));

globalThis.renders = 0;
export function rendered() {
  globalThis.renders++;
}

export function mount(page) {
  createRoot(document.querySelector('main')).render(page);
}
