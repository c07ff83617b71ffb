import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { english } from '../english.js';
import type { Messages } from '../messages.js';
import { pageWords } from '../page-words.js';
import * as languages from './index.js';

/** For each code, the params that its message names. */
function placeholders(messages: Messages, limit: number) {
  const entries = Object.entries(messages).map(([code, message = '']) => {
    const text = typeof message === 'string' ? message : message({ limit, size: '{size}' }, 'en');
    return [code, text.match(/\{\w+\}/g)?.sort()] as const;
  });
  return Object.fromEntries(entries);
}

test.each(Object.entries(languages))('%s has every code, and names the same label and limits', (_, { messages }) => {
  for (const limit of [0, 1, 2, 1_000_000]) {
    expect(placeholders(messages, limit)).toEqual(placeholders({ ...english, ...pageWords }, limit));
  }
});

test('a bundle holds only the language that it imports', async () => {
  const { outputFiles } = await build({
    stdin: {
      contents: "export { danish } from './index.js'",
      resolveDir: fileURLToPath(new URL('.', import.meta.url)),
    },
    bundle: true,
    format: 'esm',
    write: false,
  });
  expect(outputFiles[0]?.text.match(/tag: "\w+"/g)).toEqual(['tag: "da"']);
});
