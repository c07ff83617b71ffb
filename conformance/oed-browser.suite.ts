import { join, resolve } from 'node:path';
import type { Page } from 'playwright-core';
import { specificationFiles } from '../examples/exposure/oed/specification.js';
import { serveExamples } from '../examples/host/examples.js';
import { launchChromium } from '../scripts/chromium.js';
import type { Figure } from './figure.js';

type Step = [name: string, act: () => Promise<void>];

export async function run(dir: string): Promise<Figure[]> {
  const site = await serveExamples({ only: ['exposure'] });
  try {
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      page.setDefaultTimeout(90_000);
      page.on('dialog', (dialog) => void dialog.accept());
      await page.goto(`${site.url}/exposure/`);
      return [await judge(stepsOn(page, resolve(dir, 'oed')))];
    } finally {
      await browser.close();
    }
  } finally {
    await site.close();
  }
}

function stepsOn(page: Page, folder: string): Step[] {
  const verdict = (text: string): Promise<void> =>
    page
      .getByLabel('Problems in the file')
      .filter({ hasText: new RegExp(`^${text}$`) })
      .waitFor();
  const fill = (name: string, text: string): Promise<void> =>
    page.getByRole('textbox', { name, exact: true }).fill(text);

  async function open(file: string, locations: string): Promise<void> {
    await page.getByLabel('Open locations').setInputFiles(join(folder, 'files', file));
    await page.getByText(`${locations} locations`).waitFor();
    await verdict('No problems');
  }

  async function flagsMissingType(): Promise<void> {
    await fill('LocDedType1Building', '');
    await fill('LocDed1Building', '5000');
    await page.getByRole('button', { name: 'LocDedType1Building: Fill this in' }).waitFor();
    await fill('LocDedType1Building', '0');
    await fill('LocPeril', 'WW1');
    await verdict('No problems');
  }

  return [
    [
      'opens the specification',
      async () => {
        await page
          .getByLabel('Open specification')
          .setInputFiles(specificationFiles.map((file) => join(folder, 'spec', file)));
        await page.getByText('of 243 fields').waitFor();
      },
    ],
    ['opens property_location.csv', () => open('property_location.csv', '500')],
    ['flags a deductible that lacks its type', flagsMissingType],
    ['opens the long file', () => open('SourceLocOEDPiWind.csv', '12,598')],
    ['flags the same in the long file', flagsMissingType],
  ];
}

/** Each step builds on the one before, so the first that fails ends the run. */
async function judge(steps: readonly Step[]): Promise<Figure> {
  const figure = { name: 'OED: steps in the exposure editor, in Chromium', total: steps.length, floor: 5 };
  for (const [right, [name, act]] of steps.entries()) {
    try {
      await act();
    } catch (error) {
      return { ...figure, right, misses: [`${name}: ${String(error).split('\n')[0] ?? ''}`] };
    }
  }
  return { ...figure, right: steps.length };
}
