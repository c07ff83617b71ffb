import { fileURLToPath } from 'node:url';
import axe from 'axe-core';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { serveExamples, type Examples, type ExamplesOptions } from '../examples/host/examples.js';
import { serveFolder, type Site, type SiteOptions } from '../examples/host/site.js';
import { launchChromium } from '../scripts/chromium.js';

export interface BrowserSite<S extends Site> {
  /** Without a closing slash. Like `server`, it is there once the tests run. */
  readonly url: string;
  readonly server: S;
  /** A page with storage of its own. It closes with the test, which fails if the page had an uncaught error. */
  open(path?: string, options?: BrowserContextOptions): Promise<Page>;
}

/** Serves these examples, on temporary data, for the tests of this file or `describe`. */
export function examplesSite(only: readonly string[], options: ExamplesOptions = {}): BrowserSite<Examples> {
  return browserSite(async () => {
    const examples = await serveExamples({ only, ...options });
    if (examples.failures.size === 0) return examples;
    await examples.close();
    throw new Error(
      [...examples.failures].map(([name, why]) => `The server of ${name} did not start: ${why}`).join('\n'),
    );
  });
}

/** Serves a folder of pages inside the project, for the tests of this file or `describe`. */
export function fixtureSite(folder: URL | string, options: SiteOptions = {}): BrowserSite<Site> {
  return browserSite(() => serveFolder(folder instanceof URL ? fileURLToPath(folder) : folder, options));
}

/** What axe finds wrong with the page as it is now, one line for each element. */
export async function accessibilityFaults(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run({ resultTypes: ["violations"] })');
  return violations.flatMap(({ id, help, nodes }) =>
    nodes.map(({ target, any }) => `${id} at ${target.join(' ')}: ${any[0]?.message ?? help}`),
  );
}

function browserSite<S extends Site>(serve: () => Promise<S>): BrowserSite<S> {
  let server: S | undefined;
  let browser: Browser | undefined;

  beforeAll(async () => {
    server = await serve();
    browser = await launchChromium();
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  return {
    get url() {
      return started(server).url;
    },
    get server() {
      return started(server);
    },
    open: (path = '/', options = {}) => openPage(started(browser), path, { baseURL: started(server).url, ...options }),
  };
}

function started<T>(part: T | undefined): T {
  if (part === undefined) throw new Error('The site starts with the tests. Use it inside a test or a hook.');
  return part;
}

async function openPage(browser: Browser, path: string, options: BrowserContextOptions): Promise<Page> {
  const context = await browser.newContext({
    locale: 'en-US',
    timezoneId: 'UTC',
    reducedMotion: 'reduce',
    viewport: { width: 1360, height: 900 },
    ...options,
  });
  context.setDefaultTimeout(30_000);
  context.setDefaultNavigationTimeout(90_000);

  const errors: string[] = [];
  context.on('weberror', (event) => errors.push(event.error().stack || event.error().message));
  context.on('response', (response) => {
    // A module that fails to compile raises no error in the page: its script just never runs.
    const isScript = response.request().resourceType() === 'script';
    if (isScript && response.status() >= 400) errors.push(`${response.url()} answered ${response.status()}`);
  });
  onTestFinished(async () => {
    await context.close();
    expect(errors, 'uncaught errors in the page').toEqual([]);
  });

  const page = await context.newPage();
  const response = await page.goto(path);
  if (response && !response.ok()) throw new Error(`${response.url()} answered ${response.status()}`);
  return page;
}
