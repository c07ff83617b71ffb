import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { flush, slowCheck, User } from '../editing/fixtures/accounts.js';
import { asyncRule, context, createForm, filled, library, onlyWhen, rule, warning } from '../index.js';
import { found, Line, messages, Order } from './fixtures/orders.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function open({ inputs, rules = [], data = {}, ...settings } = {}) {
  const slow = slowCheck(inputs, settings);
  const onError = vi.fn();
  const form = createForm(library([slow.check, ...rules]), User, data, { onError });
  const release = form.include(User.name, User.age);
  return { ...slow, form, release, onError, name: form.field(User.name) };
}

async function answer(call, outcome) {
  call.answer(outcome);
  await flush();
}

describe('starting', () => {
  test('an edit starts it, and coming on screen or loading a record does not', () => {
    const { form, name, asked } = open({ data: { name: 'Ada' } });
    form.reset({ name: 'Bob' });
    form.field(User.age).set(3);
    name.blur();
    expect([asked(), form.valid]).toEqual([[], true]);
    name.input('Cy');
    expect(asked()).toEqual(['Cy']);
  });

  test('from the edit to the answer the form is pending, never valid, and Save can be pressed', async () => {
    const { form, name, calls } = open({ debounce: 300 });
    const heard = [];
    form.subscribe(() => heard.push(form.valid));
    name.input('Ada');
    expect([form.pending, name.pending, form.field(User.age).pending, form.canSubmit]).toEqual([
      true,
      true,
      false,
      true,
    ]);
    await vi.advanceTimersByTimeAsync(300);
    expect(heard).not.toContain(true);
    await answer(calls[0]);
    expect([form.pending, heard.at(-1), vi.getTimerCount()]).toEqual([false, true, 0]);
  });

  test('each keystroke restarts the debounce, and an edit elsewhere does not', async () => {
    const { form, name, asked } = open({ debounce: 300 });
    name.input('Ad');
    await vi.advanceTimersByTimeAsync(299);
    name.input('Ada');
    await vi.advanceTimersByTimeAsync(299);
    form.field(User.age).set(3);
    expect(asked()).toEqual([]);
    await vi.advanceTimersByTimeAsync(1);
    expect(asked()).toEqual(['Ada']);
  });

  test('a synchronous error holds it back until it is mended, from whichever field; a warning does not', () => {
    const adult = rule([User.name, User.age], (_, age) => (age === 3 ? 'Too young' : warning('Hm')));
    const { form, name, asked } = open({ rules: [adult], data: { age: 3 } });
    name.input('A');
    name.input('Ada');
    expect([asked(), form.pending]).toEqual([[], false]);
    form.field(User.age).set(30);
    expect(asked()).toEqual(['Ada']);
  });

  test('a batch asks once, about what it leaves', () => {
    const { form, name, asked } = open();
    form.batch(() => ['Ada', 'Bob'].forEach((value) => name.set(value)));
    expect(asked()).toEqual(['Bob']);
  });

  test('a check for submit only waits for the submit, and its problem goes at the next edit', async () => {
    const { form, name, calls } = open({ when: 'submit' });
    name.input('Ada');
    expect([calls.length, form.pending]).toEqual([0, false]);
    const outcome = form.submit(vi.fn());
    await flush();
    await answer(calls[0], 'Unknown');
    expect(messages(await outcome)).toEqual(['Unknown']);
    name.input('Bob');
    expect([calls.length, form.problems]).toEqual([1, []]);
  });

  test('another service is asked again', async () => {
    const Accounts = context('accounts');
    const { form, name, calls } = open({ inputs: [filled(User.name), Accounts] });
    form.provide(Accounts, 'test');
    name.input('Ada');
    await answer(calls[0], 'Taken');
    form.provide(Accounts, 'live');
    expect([calls.length, form.problems, form.pending]).toEqual([2, [], true]);
  });

  test('a test calls it with plain values', async () => {
    const free = asyncRule([filled(User.name)], async (name, { signal }) => (signal.aborted ? undefined : name));
    expect([await free('Ada'), await free(null)]).toEqual(['Ada', undefined]);
  });
});

describe('answers', () => {
  test("in any order, only the current value's counts", async () => {
    const names = fc.array(fc.constantFrom('Ada', 'Bob', 'Cy'), { minLength: 1, maxLength: 6 });
    const property = fc.asyncProperty(names, fc.scheduler(), async (typed, scheduler) => {
      const { form, name, calls, onError } = open();
      for (const value of typed) name.input(value);
      calls.forEach((call, index) => {
        const isBroken = index % 3 === 1 && call !== calls.at(-1);
        void scheduler
          .schedule(Promise.resolve())
          .then(() => (isBroken ? call.fail : call.answer)(`${call.value} is taken`));
      });
      const seen = new Set();
      form.subscribe(() => messages(form).forEach((message) => seen.add(message)));
      while (scheduler.count() > 0) {
        await scheduler.waitNext(1);
        await flush();
      }
      expect([[...seen], form.pending, onError.mock.calls]).toEqual([[`${typed.at(-1)} is taken`], false, []]);
    });
    vi.useRealTimers();
    await fc.assert(property, { seed: 3, numRuns: 60 });
  });

  test('one is kept while its inputs are equal: through retyping, a locale, leaving the screen and a submit', async () => {
    const { form, release, calls } = open({ inputs: [filled(User.age)], data: { name: 'Ada' } });
    const age = form.field(User.age);
    age.input('7');
    await answer(calls[0], 'Too young');
    age.input('07');
    age.blur();
    form.setLocale('da');
    release();
    form.include(User.age);
    expect([messages(await form.submit(vi.fn())), calls.length]).toEqual([['Too young'], 1]);
  });

  test('one that was for a value that changed off screen is not shown again', async () => {
    const { form, release, name, calls } = open();
    name.input('Ada');
    await answer(calls[0], 'Taken');
    release();
    name.set('Bob');
    form.include(User.name);
    expect(form.problems).toEqual([]);
  });

  test('one follows its row', async () => {
    const { check, calls } = slowCheck([filled(Line.sku)]);
    const form = createForm(library([check]), Order, { lines: [{ sku: 'A' }, { sku: 'B' }] });
    form.include(Line.sku);
    form.field('lines.0.sku').input('X');
    form.list(Order.lines).move(0, 1);
    expect([form.field('lines.0.sku').pending, form.field('lines.1.sku').pending]).toEqual([false, true]);
    await answer(calls[0], 'Unknown');
    expect([found(form), calls.length]).toEqual([['free@lines.1.sku'], 1]);
  });

  test('settled waits for the last of them, also one that starts meanwhile', async () => {
    const { form, name, calls } = open();
    const done = vi.fn();
    name.input('Ada');
    void form.settled().then(done);
    name.input('Bob');
    await answer(calls[0]);
    expect(done).not.toHaveBeenCalled();
    await answer(calls[1]);
    expect(done).toHaveBeenCalledOnce();
  });
});

describe.each([
  ['the field is emptied', ({ name }) => name.input('')],
  ['the field gets a synchronous error', ({ name }) => name.input('A')],
  ['the field leaves the screen', ({ release }) => release()],
  ['the field becomes irrelevant', ({ form }) => form.field(User.age).set(0)],
  ['the form is reset', ({ form }) => form.reset()],
  ['the same record is loaded again', ({ form }) => form.reset(form.value)],
  ['the form is disposed', ({ form }) => form.dispose()],
])('when %s', (_, end) => {
  const rules = [onlyWhen(User.name, [User.age], (age) => age !== 0)];

  test('a call is aborted, and its late answer is dropped', async () => {
    const opened = open({ rules });
    const { form, name, calls } = opened;
    name.input('Ada');
    const settled = form.settled();
    end(opened);
    await settled;
    await answer(calls[0], 'Taken');
    expect([calls[0].signal.aborted, form.pending, vi.getTimerCount()]).toEqual([true, false, 0]);
    expect(messages(form)).not.toContain('Taken');
  });

  test('a debounce ends without a call', async () => {
    const opened = open({ rules, debounce: 300 });
    opened.name.input('Ada');
    end(opened);
    await vi.runAllTimersAsync();
    expect([opened.asked(), opened.form.pending]).toEqual([[], false]);
  });
});

test('removing its row or its layer ends a check', () => {
  const { check, calls } = slowCheck([filled(Line.sku)]);
  const form = createForm(library(), Order, { lines: [{}, {}] });
  form.include(Line.sku);
  const release = form.use(library([check]));
  for (const row of form.list(Order.lines).rows) row.field(Line.sku).input('X');
  form.list(Order.lines).remove(0);
  expect([calls.map(({ signal }) => signal.aborted), form.pending]).toEqual([[true, false], true]);
  release();
  expect([calls[1].signal.aborted, form.pending]).toEqual([true, false]);
});

test('a disposed form starts no check and tells nobody', () => {
  const { form, name, asked } = open();
  const listener = vi.fn();
  form.subscribe(listener);
  form.dispose();
  name.input('Ada');
  expect([asked(), listener.mock.calls, vi.getTimerCount()]).toEqual([[], [], 0]);
});

describe('failing closed', () => {
  test.each([
    ['rejects', (call) => call.fail(new Error('Offline'))],
    ['times out', () => vi.advanceTimersByTime(1000)],
    ['answers with something that is no outcome', (call) => call.answer(false)],
  ])('a check that %s says so, leaves Save enabled, and is tried again at the next submit', async (_, breakIt) => {
    const { form, name, calls, onError } = open({ timeout: 1000 });
    name.input('Ada');
    breakIt(calls[0]);
    await flush();
    expect([messages(form), form.valid, form.canSubmit]).toEqual([
      ['Name could not be checked. Try again'],
      false,
      true,
    ]);
    expect(onError).toHaveBeenCalledOnce();
    const outcome = form.submit(() => 'Saved');
    await flush();
    expect(calls).toHaveLength(2);
    await answer(calls[1]);
    expect(await outcome).toEqual({ ok: true, result: 'Saved' });
  });

  test('an answer after the timeout is dropped', async () => {
    const { form, name, calls } = open({ timeout: 1000 });
    name.input('Ada');
    await vi.advanceTimersByTimeAsync(1000);
    await answer(calls[0]);
    expect([calls[0].signal.aborted, found(form)]).toEqual([true, ['ruleFailed@name']]);
  });

  test('a check that fails again ends the submit, and is not retried in a loop', async () => {
    const check = vi.fn(() => {
      throw new Error('Offline');
    });
    const form = createForm(library([asyncRule([User.name], check)]), User, { name: 'Ada' }, { onError: vi.fn() });
    form.include(User.name);
    expect(found(await form.submit(vi.fn(), { partial: true }))).toEqual(['ruleFailed@name']);
    expect(check).toHaveBeenCalledOnce();
  });

  test('the rejection that an abort causes is not a failure', async () => {
    const { form, name, calls, onError } = open();
    name.input('Ada');
    calls[0].signal.addEventListener('abort', () => calls[0].fail(calls[0].signal.reason));
    name.input('Bob');
    await flush();
    expect([form.problems, form.pending, onError.mock.calls]).toEqual([[], true, []]);
  });
});
