import fs from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import { askAgent } from '../agent/client.js';
import type { Volume } from '../agent/protocol.js';
import { copyWhole } from './copy.js';
import { contains, isFolder, look, walk } from './files.js';
import { canStart } from './programs.js';

/**
 * All that rules and work reach Node through. It is handed to them, not imported by them, and that is why the editor
 * page can load a task type's file.
 */
export interface Machine {
  fs: typeof fs;
  path: typeof path;
  home: string;
  /** Makes a path absolute, starting from the plan's folder. */
  resolve(file: string): string;
  look: typeof look;
  isFolder: typeof isFolder;
  walk: typeof walk;
  contains: typeof contains;
  canStart: typeof canStart;
  copyWhole: typeof copyWhole;
  /** An agent is asked once, so that all rules judge by one answer. */
  askAgent(url: string): Promise<readonly Volume[]>;
}

export function machineAt(planFolder: string): Machine {
  const answers = new Map<string, Promise<readonly Volume[]>>();
  return {
    fs,
    path,
    look,
    isFolder,
    walk,
    contains,
    canStart,
    copyWhole,
    home: homedir(),
    resolve: (file) => path.resolve(planFolder, file),
    askAgent(url) {
      const answer = answers.get(url) ?? askAgent(url);
      answers.set(url, answer);
      return answer;
    },
  };
}
