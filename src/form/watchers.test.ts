import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createForm, entity, integer, library } from '../index.js';

const Counter = entity('Counter', { count: integer() });

function open(options = {}) {
  const form = createForm(library(), Counter, { count: 0 }, options);
  return { form, count: form.field(Counter.count) };
}

test('unsubscribing twice leaves the other subscribers alone', () => {
  const { count } = open();
  const [first, second] = [vi.fn(), vi.fn()];
  const unsubscribe = count.subscribe(first);
  count.subscribe(second);
  unsubscribe();
  unsubscribe();
  count.set(1);
  expect([first.mock.calls.length, second.mock.calls.length]).toEqual([0, 1]);
});

test('when onError itself throws, the console is told and the other subscribers still hear', () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  onTestFinished(() => logged.mockRestore());
  const second = new Error('The logger is down');
  const { count } = open({
    onError() {
      throw second;
    },
  });
  const listener = vi.fn();
  count.subscribe(() => {
    throw new Error('Broken');
  });
  count.subscribe(listener);
  count.set(1);
  expect(logged.mock.calls).toEqual([[second]]);
  expect(listener).toHaveBeenCalledOnce();
});

describe('subscribers that answer with edits', () => {
  test('may do so 100 times, and no more', () => {
    const answering = (times) => {
      const { count } = open();
      count.subscribe(() => count.value <= times && count.set(count.value + 1));
      count.set(1);
      return count.value;
    };
    expect(answering(100)).toBe(101);
    expect(() => answering(101)).toThrow('endless loop');
  });

  test('are named by their field when they never stop, though the form is watched too', () => {
    const { form, count } = open();
    form.subscribe(() => undefined);
    count.subscribe(() => {
      form.report([{ message: 'Again' }]);
      count.set(count.value + 1);
    });
    expect(() => count.set(1)).toThrow('in an endless loop (at count). Use computed()');
  });

  test('are given no place when they watch the whole form', () => {
    const { form, count } = open();
    form.subscribe(() => count.set(count.value + 1));
    expect(() => count.set(1)).toThrow('Subscribers keep editing the form in an endless loop. Use computed()');
  });

  test('do not cost an innocent subscriber its later news', () => {
    const { count } = open();
    const listener = vi.fn();
    count.subscribe(listener);
    const stop = count.subscribe(() => count.set(count.value + 1));
    expect(() => count.set(1)).toThrow('endless loop');
    stop();
    listener.mockClear();
    count.set(-1);
    expect(listener).toHaveBeenCalledOnce();
  });
});
