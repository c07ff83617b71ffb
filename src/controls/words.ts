import type { Handle } from '../form/api.js';
import { cellBehind } from '../form/handles/handle.js';

/** What the ready-made parts say. Each can be replaced like a message, by its code. */
const english = {
  'page.summary': 'There is a problem',
  'page.more': 'and {count} more',
  'page.add': 'Add {label}',
  'page.addRow': 'Add to {label}',
  'page.remove': 'Remove {label}',
  'page.moveUp': 'Move {label} up',
  'page.newKey': 'New name in {label}',
  'page.yes': 'Yes',
  'page.no': 'No',
};

export function say(handle: Handle, code: keyof typeof english, params: Record<string, string | number> = {}): string {
  const { wording, locale } = cellBehind(handle).engine;
  const language = wording.languages?.find(({ tag }) => `${locale}-`.toLowerCase().startsWith(`${tag}-`.toLowerCase()));
  const message =
    wording.messages?.[code] ??
    language?.messages[code] ??
    wording.translate?.(english[code], params, locale) ??
    english[code];
  const text = typeof message === 'string' ? message : message(params, locale);
  return text.replace(/\{(label|count)\}/g, (whole, name: string) => String(params[name] ?? whole));
}
