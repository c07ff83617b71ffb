import { accessSync, constants, statSync } from 'node:fs';
import path from 'node:path';

/** Looks where starting a program would: on the PATH for a bare name, and otherwise from the working folder. */
export function canStart(program: string, workingFolder: string): boolean {
  const folders = path.basename(program) === program ? (process.env.PATH ?? '').split(path.delimiter) : [''];
  const endings = process.platform === 'win32' ? ['', '.com', '.exe'] : [''];
  return folders.some((folder) =>
    endings.some((ending) => isExecutable(path.resolve(workingFolder, folder, program + ending))),
  );
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
