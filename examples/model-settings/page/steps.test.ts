import { createForm, entity, filled, group, integer, library, rule, text } from 'fieldwise';
import { expect, test } from 'vitest';
import { canLeave, latestPath } from './steps.js';

const REGION_STEP = 2;
const SETTINGS_STEP = 3;
const Flood = entity('Flood', { depth: integer() });
const Run = entity('Run', { region: text(), model: text({ required: true }), settings: Flood });
const shallow = rule([filled(Flood.depth), Run.region], (depth, region) =>
  region === 'India' && depth > 5 ? 'Too deep for India' : undefined,
);

test('a problem that spans two steps leads to the later one, and holds the user only there', async () => {
  const form = createForm(library({ shallow }), Run, { region: 'India', model: 'flood', settings: { depth: 9 } });
  form.include(Run);
  expect(form.problems.map(({ paths }) => latestPath(paths))).toEqual(['settings.depth']);
  expect(await canLeave(REGION_STEP, group(form, ['region', 'model']))).toBe(true);
  expect(await canLeave(SETTINGS_STEP, group(form, ['settings']))).toBe(false);

  form.field('model').set(null);
  expect(await canLeave(REGION_STEP, group(form, ['region', 'model']))).toBe(false);
});
