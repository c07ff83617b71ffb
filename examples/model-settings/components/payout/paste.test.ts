import { createForm, library } from 'fieldwise';
import { expect, test } from 'vitest';
import { Payout } from './model.js';
import { cellsIn, pasteSteps } from './paste.js';
import * as payoutRules from './payout.rules.js';

function paste(clipboard, start = 0) {
  const steps = [1, 2, 3, 4].map((upper) => ({ upper, payout: 1 }));
  const form = createForm(library(payoutRules), Payout, { applies: true, type: 'step', steps });
  form.include(Payout);
  const note = pasteSteps(form, cellsIn(clipboard), start);
  return { form, note, rows: form.value.steps.map(({ lower, upper, payout }) => [lower, upper, payout]) };
}

test.each([
  ['plain cells', '1000\t25\n2000\t50'],
  ['headings, formats and blank cells', 'Upper\tPayout\t\r\n1,000\t25%\t\r\n\t\t\r\n"2,000.00"\t50 %\t\r\n'],
  ['lower limits too', '0\t1000\t25\n1000\t2000\t50\n'],
])('a paste of %s replaces the table', (_, clipboard) => {
  expect(paste(clipboard).rows).toEqual([
    [0, 1000, 25],
    [1000, 2000, 50],
  ]);
});

test('the steps above the paste stay, and a cell that is no number stays to be mended', () => {
  const { form, rows } = paste('10\tmost\n', 1);
  expect(rows.map(([, upper]) => upper)).toEqual([1, 10]);
  expect([form.field('steps.1.payout').text, form.shown[0].code]).toEqual(['most', 'conversion']);
});

test.each(['1\n2\n', '1\t2\t3\t4', '1\t2\n'.repeat(201)])('cells that do not fit change nothing (%#)', (clipboard) => {
  const { form, note } = paste(clipboard);
  expect(note).toMatch('Nothing was pasted');
  expect(form.dirty).toBe(false);
});
