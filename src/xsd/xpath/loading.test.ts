import { expect, test, vi } from 'vitest';
import { holding } from '../fixtures/schemas.js';
import { fromXsd } from '../index.js';

const loaded = vi.hoisted(() => vi.fn());
vi.mock('fontoxpath', (original) => {
  loaded();
  return original();
});

test('the XPath engine is loaded only by a schema that has an expression', async () => {
  await fromXsd(holding('<xs:attribute name="a"/>'));
  expect(loaded).not.toHaveBeenCalled();
  await fromXsd(holding('<xs:assert test="@a"/>'));
  expect(loaded).toHaveBeenCalled();
});
