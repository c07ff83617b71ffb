import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// The quick tests that reach the plan, the form and the validator without a browser or a server.
export default defineConfig({
  root: fileURLToPath(new URL('../..', import.meta.url)),
  resolve: {
    tsconfigPaths: true,
    alias: [{ find: /^fieldwise$/, replacement: fileURLToPath(new URL('../../src/index.ts', import.meta.url)) }],
  },
  test: {
    include: ['src/{model,rules,plan,form,validator,editing,testing}/**/*.test.ts', 'test/property/*.test.ts'],
    exclude: ['src/validator/standard.test.ts'],
    testTimeout: 120_000,
  },
});
