// Runs the docs' code, from the scratch folder given as --root.
import { defineConfig } from 'vitest/config';
import viteConfig from '../../examples/vite.config.js';

export default defineConfig({
  ...viteConfig(),
  cacheDir: '.vite',
  test: { testTimeout: 120_000, maxWorkers: 1 },
});
