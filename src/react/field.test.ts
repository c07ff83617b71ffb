import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, test } from 'vitest';
import { createForm, dictionary, entity, library, list, text } from '../index.js';
import { Field, FormProvider } from './index.js';

const Item = entity('Item', { serial: text() });
const Claim = entity('Claim', { first: Item, items: list(Item), notes: dictionary(text()) });
const draw = (props) =>
  renderToString(createElement(FormProvider, { form: createForm(library(), Claim) }, createElement(Field, props)));

test.each([
  ['first', 'record'],
  ['items', 'list'],
  ['notes', 'dictionary'],
])('a Field on %s, which holds other fields, says what to draw in its place', (of, shape) => {
  expect(() => draw({ of })).toThrow(`${of} is a ${shape}, which no one control can show. Draw its members`);
  expect(draw({ of, children: () => 'Drawn by hand' })).toContain('Drawn by hand');
});
