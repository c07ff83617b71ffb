import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';

const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'microsoft-edge'];

function isProgram(file) {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

function usualPlaces() {
  const { env, platform } = process;
  const folders = (env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const suffix = platform === 'win32' ? '.exe' : '';
  const onPath = names.flatMap((name) => folders.map((folder) => path.join(folder, name + suffix)));
  const onMac = ['Chromium', 'Google Chrome', 'Microsoft Edge'].flatMap((app) =>
    ['/', homedir()].map((base) => path.join(base, `Applications/${app}.app/Contents/MacOS/${app}`)),
  );
  const onWindows = [
    'Chromium/Application/chrome.exe',
    'Google/Chrome/Application/chrome.exe',
    'Microsoft/Edge/Application/msedge.exe',
  ].flatMap((program) =>
    [env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']].flatMap((base) =>
      base ? [path.join(base, program)] : [],
    ),
  );
  return [...onPath, ...(platform === 'darwin' ? onMac : onWindows)];
}

/**
 * CHROMIUM_PATH, else a browser on PATH or in its usual place, else the one that Playwright installed.
 * @returns {Promise<string | undefined>}
 */
export async function findChromium() {
  const chosen = process.env.CHROMIUM_PATH;
  if (chosen) {
    if (isProgram(chosen)) return chosen;
    throw new Error(`CHROMIUM_PATH is ${chosen}, which is not a program. Correct it, or unset it to search PATH.`);
  }
  const found = usualPlaces().find(isProgram);
  if (found) return found;
  const { chromium } = await import('playwright-core');
  return [chromium.executablePath()].find(isProgram);
}

/**
 * Starts a headless Chromium.
 * @param {import('playwright-core').LaunchOptions} [options]
 * @returns {Promise<import('playwright-core').Browser>}
 */
export async function launchChromium(options = {}) {
  const executablePath = await findChromium();
  if (!executablePath)
    throw new Error('No Chromium found. Run `node scripts/install.js --browser`, or set CHROMIUM_PATH.');
  const { chromium } = await import('playwright-core');
  return chromium.launch({
    executablePath,
    ...options,
    args: ['--disable-gpu', '--disable-quic', ...(options.args ?? [])],
  });
}
