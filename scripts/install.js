// Installs what is missing, and is silent when nothing is. With --browser, that includes Chromium.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { findChromium } from './chromium.js';
import { dependenciesAreCurrent, installDependencies, succeeds } from './dependencies.js';

const root = fileURLToPath(new URL('..', import.meta.url));

async function installChromium() {
  console.error('Installing Chromium...');
  if (process.getuid?.() === 0 && succeeds('apt-get', ['update', '-qq'])) {
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    succeeds('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'chromium', 'fonts-liberation'], { env });
    if (await findChromium()) return;
  }
  const installer = path.join(root, 'node_modules/playwright-core/cli.js');
  succeeds(process.execPath, [installer, 'install', '--no-shell', 'chromium']);
  if (await findChromium()) return;
  throw new Error('Chromium could not be installed. Install Chromium or Chrome, or set CHROMIUM_PATH to its program.');
}

try {
  if (!dependenciesAreCurrent(root)) installDependencies(root);
  if (process.argv.includes('--browser') && !(await findChromium())) await installChromium();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
