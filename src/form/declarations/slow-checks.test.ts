import { afterEach, describe, expect, test, vi } from 'vitest';
import { flush, slowCheck, User } from '../../editing/fixtures/accounts.js';
import { asyncAllowed, createForm, draft, filled, library, validator } from '../../index.js';
import { found, messages } from '../fixtures/orders.js';

const stored = { name: 'Ada', age: 36, password: 'secret' };

function open(rules, data = stored) {
  const onError = vi.fn();
  const form = createForm(library(rules), User, data, { onError });
  return { form, onError, release: form.include(User), age: form.field(User.age) };
}

afterEach(() => vi.useRealTimers());

describe('an answer', () => {
  async function answered() {
    const { check, calls, asked } = slowCheck([filled(User.age)]);
    const opened = open([check]);
    opened.age.set(40);
    calls[0].answer('Too old');
    await flush();
    return { ...opened, calls, asked };
  }

  test('leaves its signal unaborted', async () => {
    const { form, calls } = await answered();
    expect([messages(form), calls[0].signal.aborted]).toEqual([['Too old'], false]);
  });

  test('outlasts text that could not be read', async () => {
    const { form, age, asked } = await answered();
    age.input('40x');
    age.input('40');
    expect([messages(form), asked()]).toEqual([['Too old'], [40]]);
  });

  test('is dropped by a reset, though the value that is loaded is the same', async () => {
    const { form } = await answered();
    form.reset(form.value);
    expect(form.problems).toEqual([]);
  });

  test('still stands in a form that was disposed, which must not turn valid', async () => {
    const { form } = await answered();
    form.dispose();
    expect(messages(form)).toEqual(['Too old']);
  });

  test('is forgotten when its field is emptied', async () => {
    const { form, age, asked } = await answered();
    age.set(null);
    age.set(40);
    expect([form.pending, asked()]).toEqual([true, [40, 40]]);
    form.dispose();
  });
});

describe('a check that fails', () => {
  test('is forgotten when its field leaves the screen', async () => {
    const { check, calls } = slowCheck([filled(User.age)]);
    const { form, age, release } = open([check]);
    age.set(40);
    calls[0].fail(new Error('Offline'));
    await flush();
    expect(found(form)).toEqual(['ruleFailed@age']);
    release();
    form.include(User);
    expect(form.problems).toEqual([]);
  });

  test('by timing out says which rule, and after how long', () => {
    vi.useFakeTimers();
    const { form, age, onError } = open([slowCheck([User.age], { timeout: 500 }).check]);
    age.set(40);
    vi.advanceTimersByTime(500);
    expect(form.problems).toMatchObject([{ code: 'ruleFailed', params: { timeout: 500 } }]);
    expect(onError.mock.calls[0][0].message).toBe('The rule free gave no answer within 500 ms.');
  });
});

describe('starting', () => {
  test('waits while any one input has a synchronous error', () => {
    const { check, asked } = slowCheck([User.name, User.age]);
    const { form, age } = open([check]);
    age.set(-1);
    expect([form.pending, asked()]).toEqual([false, []]);
  });

  test('is not held back by a problem that the server reported', () => {
    const { check, asked } = slowCheck([User.name, User.age]);
    const { form, age } = open([check]);
    form.report([{ message: 'No', paths: ['name'] }]);
    age.set(40);
    expect(asked()).toEqual(['Ada']);
    form.dispose();
  });

  test('a check of the whole record makes the form pending', async () => {
    const { check, calls } = slowCheck([User]);
    const { form, age } = open([check]);
    age.set(40);
    expect(form.pending).toBe(true);
    calls[0].answer(undefined);
    await flush();
    expect([form.pending, form.valid]).toEqual([false, true]);
  });
});

describe('options from a server', () => {
  const names = (load, options) => asyncAllowed(User.name, [filled(User.age)], load, options);

  test('are empty while they load, and the value is not judged yet', async () => {
    const { form } = open([names(async () => ['Eve'])]);
    const name = form.field(User.name);
    expect([name.options, name.pending, name.problems]).toEqual([[], true, []]);
    await form.settled();
    expect([name.options, found(form)]).toEqual([['Eve'], ['allowed@name']]);
  });

  test('are empty before the field arrives', () => {
    const form = createForm(library([names(async () => ['Eve'])]), User, stored);
    expect(form.field(User.name).options).toEqual([]);
  });

  test('load while the field itself has an error, so that a person can mend it', async () => {
    const { form } = open([names(async () => ['Eve'])], { ...stored, name: null });
    await form.settled();
    expect(form.field(User.name).options).toEqual(['Eve']);
  });

  test('no longer narrow a field off screen once their input is emptied', async () => {
    const { form, age, release } = open([names(async () => ['Eve'])]);
    await form.settled();
    release();
    age.set(null);
    expect(form.field(User.name).options).toBeUndefined();
  });

  test('fail when they are not an array', async () => {
    const { form, onError } = open([names(async () => ({ names: ['Eve'] }))]);
    await form.settled();
    expect([found(form), form.field(User.name).options]).toEqual([['ruleFailed@name'], []]);
    expect(onError.mock.calls[0][0].message).toBe('asyncAllowed() must resolve to an array of values.');
  });

  test('are asked for after their debounce', () => {
    vi.useFakeTimers();
    const load = vi.fn(async () => []);
    open([names(load, { debounce: 300 })]);
    expect(load).not.toHaveBeenCalled();
    vi.advanceTimersByTime(300);
    expect(load).toHaveBeenCalledOnce();
  });

  test('are not asked for again by a dialog on the same data', async () => {
    const load = vi.fn(async () => ['Ada']);
    const { form } = open([names(load)]);
    await form.settled();
    expect(draft(form).field(User.name).options).toEqual(['Ada']);
    expect(load).toHaveBeenCalledOnce();
  });

  test('hold in a validator too', async () => {
    const users = validator(library([names(async (age) => (age === 36 ? ['Ada'] : []))]), User);
    expect(found(await users.validateAsync(stored))).toEqual([]);
    expect(found(await users.validateAsync({ ...stored, age: 37 }))).toEqual(['allowed@name']);
  });
});
