import { expect, test } from 'vitest';
import { createForm, dictionary, entity, library, list, text, validator } from '../index.js';
import type { Form } from '../index.js';
import { phases } from './fixtures/schemas.js';
import { fromJsonSchema } from './index.js';

const Phase = entity('Phase', { type: text(), parameters: dictionary(text()) });
const Recipe = entity('Recipe', { phases: list(Phase) });
const schema = await fromJsonSchema(phases);
const rulesOf = (of = schema) => of.govern(Phase.parameters, { by: Phase.type });
const said = ({ problems }: Pick<Form, 'problems'>) =>
  problems.map(({ paths, message }) => `${paths.join()}: ${message}`);

function open(parameters: Record<string, string>, type = 'Heat', rules = rulesOf()) {
  const form = createForm(rules, Recipe, { phases: [{ type, parameters }] });
  form.include(Recipe);
  return form;
}

test('text is read as the type that the schema wants, and problems land on the entry', () => {
  expect(open({ temperature: '80.5', gentle: 'false', batch: '1234' }).valid).toBe(true);
  const form = open({ temperature: 'hot', colour: 'red' });
  expect(said(form)).toEqual([
    'phases.0.parameters.temperature: Temperature must be a number',
    'phases.0.parameters.colour: "colour" is not allowed here',
  ]);
  expect(said(validator(rulesOf(), Recipe).validate(form.value))).toEqual(said(form));
});

test('an entry is required, and has options, according to the others', () => {
  const form = open({ temperature: '80' });
  const medium = form.field('phases.0.parameters.medium');
  expect([medium.required, medium.options]).toEqual([false, ['water', 'steam']]);
  form.field('phases.0.parameters.gentle').set('true');
  expect([medium.required, medium.options]).toEqual([true, ['water']]);
  expect(said(form)).toEqual(['phases.0.parameters.medium: Medium is required']);
});

test('parameters that the schema knows nothing of are not called valid', () => {
  expect(said(open({ speed: '1' }, 'Stir'))).toEqual(['phases.0.parameters: The schema has no parameters for “Stir”']);
});

test('the schema can be swapped on a live form', async () => {
  const form = open({ temperature: '130' }, 'Heat', library());
  const release = form.use(rulesOf());
  expect(form.valid).toBe(false);
  release();
  form.use(rulesOf(await fromJsonSchema({ $defs: { Heat: { properties: { temperature: { maximum: 200 } } } } })));
  expect(form.valid).toBe(true);
  form.field('phases.0.parameters.temperature').input('201');
  expect(form.valid).toBe(false);
});

test('parameters() describes the controls to draw', () => {
  expect(schema.parameters('Heat', { gentle: 'true' })).toMatchObject([
    { key: 'temperature', label: 'Temperature', kind: 'decimal', required: true, default: '60' },
    { key: 'gentle', kind: 'flag', required: false },
    { key: 'medium', kind: 'choice', required: true, options: ['water'] },
    { key: 'batch', kind: 'text', options: undefined },
  ]);
  expect(schema.parameters('Stir')).toEqual([]);
});
