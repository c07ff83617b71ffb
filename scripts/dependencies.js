import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

function packagesIn(lockFile) {
  try {
    return JSON.parse(readFileSync(lockFile, 'utf8')).packages;
  } catch {
    return undefined;
  }
}

/** npm's `os` and `cpu` lists name either what is allowed or, after a `!`, what is not. */
function allows(list = [], value) {
  return !list.includes(`!${value}`) && (list.includes(value) || list.every((entry) => entry.startsWith('!')));
}

/** Whether node_modules holds what the lock file names, going by the record that npm keeps there. */
export function dependenciesAreCurrent(root) {
  const locked = packagesIn(path.join(root, 'package-lock.json'));
  const installed = packagesIn(path.join(root, 'node_modules/.package-lock.json'));
  if (!locked || !installed) return false;

  return Object.entries(locked).every(([place, wanted]) => {
    if (place === '') return true;
    const found = installed[place];
    // Optional packages are mostly binaries for other platforms.
    if (!found) return wanted.optional === true;
    const fitsPlatform = allows(wanted.os, process.platform) && allows(wanted.cpu, process.arch);
    return found.version === wanted.version && fitsPlatform && existsSync(path.join(root, place, 'package.json'));
  });
}

/** Runs a command with all its output on stderr, which leaves stdout to the program that is being prepared for. */
export function succeeds(command, args, options = {}) {
  return spawnSync(command, args, { stdio: ['ignore', 2, 2], ...options }).status === 0;
}

export function installDependencies(root) {
  console.error('Installing dependencies...');
  // No dependency needs its install script, and ours would build. The other flags undo what an outer npm may pass down.
  const flags = ['--ignore-scripts', '--include=dev', '--include=optional', '--no-dry-run', '--no-global', '--no-json'];
  const options = { cwd: root, shell: process.platform === 'win32' };
  if (!succeeds('npm', ['ci', ...flags, '--no-audit', '--no-fund'], options)) {
    throw new Error('The dependencies could not be installed: `npm ci` failed.');
  }
}
