import { readdir } from 'node:fs/promises';
import { collectTaskTypes, type TaskTypes } from './task-type.js';

/** Loads every file in the folder, tests apart. The editor page finds the same files with `import.meta.glob`. */
export async function findTaskTypes(folder = new URL('../task-types/', import.meta.url)): Promise<TaskTypes> {
  const files = (await readdir(folder)).filter((file) => /^[^.]+\.ts$/.test(file)).sort();
  const modules: Record<string, unknown> = {};
  for (const file of files) modules[file] = await import(new URL(file, folder).href);
  return collectTaskTypes(modules);
}
