import { getEventListeners } from 'node:events';
import { afterEach, expect, test, vi } from 'vitest';
import { asyncAllowed, asyncRule, context, entity, initial, library, list, previous, rule } from '../index.js';
import { each, text, validator, warning } from '../index.js';
import { found } from '../form/fixtures/orders.js';

const User = entity('User', {
  name: text({ minLength: 3 }),
  team: text({ maxLength: 4 }),
  tags: list(text({ maxLength: 2 })),
});
const Service = context('service');
const silence = () => new Promise(() => undefined);

afterEach(() => {
  vi.useRealTimers();
});

async function check(rules, data) {
  const users = validator(library(rules), User, { context: [[Service, {}]] });
  return found(await users.validateAsync(data, { stored: null }));
}

test('a warning does not keep a slow check from running', async () => {
  const rules = { odd: rule([User.name], () => warning('Odd')), taken: asyncRule([User.name, Service], () => 'Taken') };
  expect(await check(rules, { name: 'Ada' })).toEqual(['odd@name', 'taken@name']);
});

test('an error on any one input keeps it from running', async () => {
  const taken = asyncRule([User.name, User.team], () => 'Taken');
  expect(await check({ taken }, { name: 'A', team: 'red' })).toEqual(['minLength@name']);
});

test('an error on one value of a list keeps it from running on that value alone', async () => {
  const taken = asyncRule([each(User.tags)], () => 'Taken');
  expect(await check({ taken }, { tags: ['long', 'ok'] })).toEqual(['maxLength@tags.0', 'taken@tags.1']);
});

test('it runs on a first row, which has none before it', async () => {
  const taken = asyncRule([each(User.tags), previous(each(User.tags))], () => 'Taken');
  expect(await check({ taken }, { tags: ['ok'] })).toEqual(['taken@tags.0']);
});

test.each([
  ['names in `on`', asyncRule([User.team], () => 'Taken', { on: User.name }), 'taken@name'],
  ['reads only as it was stored', asyncRule([User.team, initial(User.name)], () => 'Taken'), 'taken@team'],
])('an error on a field that it %s does not keep it from running', async (_name, taken, problem) => {
  expect(await check({ taken }, { name: 'A', team: 'red' })).toEqual(['minLength@name', problem]);
});

test("options are asked for with their inputs alone, whatever the field's own errors", async () => {
  const calls = [];
  const teams = asyncAllowed(User.team, [User.name], async (...values) => (calls.push(values), ['red']));
  expect(await check({ teams }, { name: 'Ada', team: 'purple' })).toEqual(['maxLength@team', 'allowed@team']);
  expect(calls).toEqual([['Ada', { signal: expect.any(AbortSignal) }]]);
});

test('a check that times out fails, and says after how long', async () => {
  vi.useFakeTimers();
  const errors = [];
  const rules = library({ taken: asyncRule([User.name], silence, { timeout: 50 }) });
  const result = validator(rules, User, { onError: (thrown) => errors.push(thrown.message) }).validateAsync({});
  await vi.advanceTimersByTimeAsync(50);
  expect((await result).problems).toMatchObject([{ code: 'ruleFailed', params: { timeout: 50 } }]);
  expect(errors).toEqual(['The rule taken gave no answer within 50 ms.']);
});

test('an aborted call rejects, and is not reported as a failed rule', async () => {
  const errors = [];
  const controller = new AbortController();
  const users = validator(library({ taken: asyncRule([User.name], silence) }), User, {
    onError: (thrown) => errors.push(thrown),
  });
  const result = users.validateAsync({}, { signal: controller.signal });
  controller.abort(new Error('The client left'));
  await expect(result).rejects.toThrow('The client left');
  expect(errors).toEqual([]);
});

test('an answered check leaves no timer and no listener behind', async () => {
  vi.useFakeTimers();
  const { signal } = new AbortController();
  await validator(library({ taken: asyncRule([User.name], () => undefined) }), User).validateAsync({}, { signal });
  expect([vi.getTimerCount(), getEventListeners(signal, 'abort')]).toEqual([0, []]);
});
