import { describe, expect, test, vi } from 'vitest';
import { User } from '../editing/fixtures/accounts.js';
import { asyncRule, context, createForm, library, rule } from '../index.js';
import { found } from './fixtures/orders.js';

const stored = { name: 'Ada', age: 36, password: 'secret' };

test('text that a subscriber types in answer to the submit is saved too', async () => {
  const form = createForm(library(), User, stored, { commit: 'blur' });
  form.include(User);
  const password = form.field(User.password);
  password.input('new secret');
  password.subscribe(() => password.dirty && form.field(User.confirmation).input(password.value));
  expect(await form.submit(({ confirmation }) => confirmation)).toEqual({ ok: true, result: 'new secret' });
});

describe('a rule that lacks only its context', () => {
  const Today = context('today');
  const oldEnough = rule([User.age, Today], () => undefined);

  function open(rules = {}) {
    const onError = vi.fn();
    const form = createForm(library({ oldEnough, ...rules }), User, stored, { onError });
    form.include(User.name);
    return { form, onError, submit: (options) => form.submit(() => 'Saved', options) };
  }

  test('does not block while its field is off screen', async () => {
    const { form, onError, submit } = open();
    form.field(User.age).set(37);
    expect([(await submit()).ok, onError.mock.calls]).toEqual([true, []]);
  });

  test('does not block a save of changes that it does not read', async () => {
    const { form, onError, submit } = open();
    form.include(User.age);
    form.field(User.name).set('Eve');
    expect([(await submit({ only: 'changed' })).ok, onError.mock.calls]).toEqual([true, []]);
  });

  test('is told to onError once for each submit, however long that waits', async () => {
    const { form, onError, submit } = open({ free: asyncRule([User.name], () => undefined) });
    form.include(User.age);
    expect(found(await submit())).toEqual(['ruleFailed@age']);
    expect(onError).toHaveBeenCalledTimes(1);
    await submit();
    expect(onError).toHaveBeenCalledTimes(2);
  });
});
