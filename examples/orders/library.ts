import { library } from 'fieldwise';

/** Every file in the rules folder. The page and the server both use this, and nothing else names a rule. */
export const rules = library(import.meta.glob(['./rules/*.{ts,js}', '!**/*.test.*'], { eager: true }));
