import { expect, test, vi } from 'vitest';
import { command, createForm, library } from '../index.js';
import { flush, User } from './fixtures/accounts.js';

function open(data = { name: 'Ada', password: 'secret' }) {
  const form = createForm(library(), User, data);
  form.include(User);
  return form;
}

test('a button hears when it can be pressed and when it is busy, and of nothing else', async () => {
  const form = open({ password: 'secret' });
  const save = command(form, async ({ name }) => `Saved ${name}`);
  const heard = [];
  save.subscribe(() => heard.push(save.state));
  expect(save.canExecute).toBe(false);
  form.field(User.name).input('Ad');
  form.field(User.name).input('Ada');
  expect(await save.execute()).toEqual({ ok: true, result: 'Saved Ada' });
  expect(heard).toEqual([
    { canExecute: true, running: false },
    { canExecute: false, running: true },
    { canExecute: true, running: false },
  ]);
});

test('a double click saves once', async () => {
  const save = vi.fn(() => 7);
  const { execute } = command(open(), save);
  expect(await Promise.all([execute(), execute()])).toEqual(Array(2).fill({ ok: true, result: 7 }));
  expect(save).toHaveBeenCalledOnce();
});

test('executing with errors shows them and saves nothing', async () => {
  const form = open({});
  const save = vi.fn();
  expect((await command(form, save).execute()).ok).toBe(false);
  expect([form.shown.length, save.mock.calls.length]).toEqual([2, 0]);
});

test('Save as draft can be pressed while Save cannot', () => {
  const form = open({});
  const saveDraft = command(form, vi.fn(), { partial: true });
  expect([command(form, vi.fn()).canExecute, saveDraft.canExecute]).toEqual([false, true]);
  form.field(User.age).input('xyz');
  expect(saveDraft.canExecute).toBe(false);
});

test("an old record's faults do not disable a button that saves only what changed", () => {
  const form = open({ name: 'A', password: 'secret' });
  const save = command(form, vi.fn(), { only: 'changed' });
  expect(save.canExecute).toBe(true);
  form.field(User.name).input('B');
  expect(save.canExecute).toBe(false);
});

test('while one button saves, another neither runs nor claims success', async () => {
  const form = open();
  let finish;
  const saving = command(form, () => new Promise((resolve) => (finish = resolve))).execute();
  const publish = vi.fn();
  const other = command(form, publish);
  await flush();
  expect(other.state).toEqual({ canExecute: false, running: false });
  expect((await other.execute()).ok).toBe(false);
  finish();
  await saving;
  expect([other.canExecute, publish.mock.calls.length]).toEqual([true, 0]);
});

test('a save that throws frees the button', async () => {
  const save = command(open(), () => Promise.reject(new Error('Offline')));
  await expect(save.execute()).rejects.toThrow('Offline');
  expect(save.state).toEqual({ canExecute: true, running: false });
});
