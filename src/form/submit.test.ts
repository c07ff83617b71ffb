import { describe, expect, test, vi } from 'vitest';
import { flush, slowCheck, User } from '../editing/fixtures/accounts.js';
import {
  changes,
  context,
  createForm,
  filled,
  library,
  onlyWhen,
  rejected,
  requiredWhen,
  rule,
  unique,
  validator,
  warning,
} from '../index.js';
import { cardMinimum, Customer, found, Line, messages, Order } from './fixtures/orders.js';

function open(rules = [], data = { name: 'Ada', password: 'secret' }, options = {}) {
  const form = createForm(library(rules), User, data, options);
  const release = form.include(User);
  return { form, release, name: form.field(User.name), save: vi.fn(() => 'Saved') };
}

/** A save that ends when the test says. */
function slowSave() {
  const ends = [];
  return { save: vi.fn(() => new Promise((resolve) => ends.push(resolve))), finish: (result) => ends.shift()(result) };
}

describe('submit', () => {
  test('saves a valid form, with irrelevant fields emptied, and a warning does not block', async () => {
    const rules = [
      rule([User.name], () => warning('Short')),
      onlyWhen(User.age, [User.name], (name) => name !== 'Ada'),
    ];
    const { form, save } = open(rules, { id: 7, name: 'Ada', age: -1, password: 'secret' });
    expect(await form.submit(save)).toEqual({ ok: true, result: 'Saved' });
    expect(save).toHaveBeenCalledWith({ id: 7, name: 'Ada', age: null, password: 'secret', confirmation: null });
    expect(form.value.age).toBe(-1);
  });

  test('shows every problem of an invalid form, and does not save', async () => {
    const { form, save } = open([], {});
    const outcome = await form.submit(save);
    expect([outcome.ok, found(outcome)]).toEqual([false, ['required@name', 'required@password']]);
    expect([form.shown, save.mock.calls, form.submitting]).toEqual([outcome.problems, [], false]);
  });

  test('inside a batch, judges what the batch leaves', async () => {
    const { form, name, save } = open();
    const outcome = form.batch(() => {
      name.set(null);
      return form.submit(save);
    });
    expect([(await outcome).ok, save.mock.calls]).toEqual([false, []]);
  });

  test('with nothing present is a mistake, which leaves the form usable', async () => {
    const { form, release, save } = open();
    release();
    await expect(form.submit(save)).rejects.toThrow('Nothing is present');
    form.include(User);
    expect((await form.submit(save)).ok).toBe(true);
  });

  test('fails a rule that lacks its context, until it is provided', async () => {
    const [Today, onError] = [context('today'), vi.fn()];
    const { form, save } = open([rule([User.name, Today], () => undefined)], undefined, { onError });
    expect(found(await form.submit(save))).toEqual(['ruleFailed@name']);
    expect(onError.mock.calls[0][0].message).toContain('"today"');
    form.provide(Today, '2030-01-01');
    expect((await form.submit(save)).ok).toBe(true);
  });

  test('a second one while the first runs does not save twice, and a later one does', async () => {
    const [{ form }, { save, finish }] = [open(), slowSave()];
    const heard = [];
    form.subscribe(() => heard.push(form.canSubmit));
    const both = Promise.all([form.submit(save), form.submit(save)]);
    await flush();
    finish(1);
    expect(await both).toEqual(Array(2).fill({ ok: true, result: 1 }));
    expect([save.mock.calls.length, heard]).toEqual([1, [false, true]]);
    expect((await form.submit(() => 2)).result).toBe(2);
  });

  test.each([
    ['rejects', () => Promise.reject(new Error('Offline'))],
    ['throws', () => JSON.parse('Offline')],
  ])('if save %s, nothing typed is lost and it can be tried again', async (_, broken) => {
    const { form, name, save } = open();
    name.input('Bob ');
    await expect(form.submit(broken)).rejects.toThrow('Offline');
    expect([name.text, form.dirty, form.canSubmit]).toEqual(['Bob ', true, true]);
    expect((await form.submit(save)).ok).toBe(true);
  });

  test('typing during a save changes neither what is saved nor what was typed', async () => {
    const [{ form, name }, { save, finish }] = [open(), slowSave()];
    const outcome = form.submit(save);
    await flush();
    name.input('Bob');
    finish();
    await outcome;
    expect([save.mock.calls[0][0].name, name.value, form.dirty]).toEqual(['Ada', 'Bob', true]);
  });

  test('save may load the stored record', async () => {
    const { form, name } = open();
    name.input('Bob');
    const outcome = await form.submit((value) => form.reset({ ...value, id: 7 }));
    expect([outcome.ok, form.dirty, form.submitted, form.value.id]).toEqual([true, false, false, 7]);
  });
});

describe('with slow checks', () => {
  test('it skips the debounce, and checks a value that nobody edited', async () => {
    const edited = slowCheck([filled(User.name)], { debounce: 60_000 });
    const loaded = slowCheck([filled(User.password)], { id: 'leaked' });
    const { form, name, save } = open([edited.check, loaded.check]);
    name.input('Bob');
    const outcome = form.submit(save);
    await flush();
    edited.calls[0].answer();
    await flush();
    expect(save).not.toHaveBeenCalled();
    loaded.calls[0].answer('Leaked');
    expect(messages(await outcome)).toEqual(['Leaked']);
  });

  test('an edit meanwhile restarts the wait, so only a value that was checked is saved', async () => {
    const { check, calls, asked } = slowCheck([filled(User.name)], { debounce: 60_000 });
    const { form, name, save } = open([check], undefined, { commit: 'blur' });
    const outcome = form.submit(save);
    await flush();
    name.input('Bob');
    calls[0].answer();
    await flush();
    expect([asked(), save.mock.calls]).toEqual([['Ada', 'Bob'], []]);
    calls[1].answer();
    await outcome;
    expect(save.mock.calls[0][0].name).toBe('Bob');
  });

  test.each([
    ['another field is made invalid', ({ form }) => form.field(User.password).set(null)],
    ['another record is loaded', ({ form }) => form.reset({ name: 'Bob', password: 'other' })],
    ['the screen is closed', ({ release }) => release()],
    ['the form is disposed', ({ form }) => form.dispose()],
  ])('nothing is saved if %s meanwhile', async (_, change) => {
    const { check, calls } = slowCheck();
    const opened = open([check]);
    const outcome = opened.form.submit(opened.save);
    await flush();
    change(opened);
    calls[0].answer();
    expect([(await outcome).ok, opened.save.mock.calls, opened.form.submitting]).toEqual([false, [], false]);
  });
});

describe('problems from the server', () => {
  const wrongLogin = () => rejected([{ paths: ['name', 'password'], message: 'Wrong name or password' }]);

  test('one may belong to several fields, and goes when any of them changes', async () => {
    const { form, name } = open();
    expect(found(await form.submit(wrongLogin))).toEqual(['reported@name+password']);
    expect([name.shown.length, form.valid, form.canSubmit]).toEqual([1, false, true]);
    name.blur();
    form.field(User.age).set(3);
    expect(form.problems).toHaveLength(1);
    form.field(User.password).input('other');
    expect(name.problems).toEqual([]);
  });

  test('one that is off screen or names no field is still listed, until the next submit', async () => {
    const form = createForm(library(), User, { name: 'Ada' });
    form.include(User.name);
    form.report([{ paths: ['age'], message: 'Age' }, { paths: ['nick'], message: 'Nick' }, { message: 'Closed' }]);
    form.field(User.name).input('Bob');
    expect(messages({ problems: form.shown }).sort()).toEqual(['Age', 'Closed', 'Nick']);
    expect((await form.submit(vi.fn())).ok).toBe(true);
  });

  test('one about a value that has been changed meanwhile is not put on its field, but the caller is told', async () => {
    const [{ form, name }, { save, finish }] = [open(), slowSave()];
    const outcome = form.submit(save);
    await flush();
    name.input('Bob');
    finish(wrongLogin());
    expect([(await outcome).ok, form.problems]).toEqual([false, []]);
    expect(messages(await outcome)).toEqual(['Wrong name or password']);
  });

  test('one about a row lands on that row, though it moved during the save', async () => {
    const form = createForm(library(), Order, {
      lines: [
        { sku: 'A', quantity: 1 },
        { sku: 'B', quantity: 1 },
      ],
    });
    form.include(Order.lines);
    const { save, finish } = slowSave();
    const outcome = form.submit(save);
    await flush();
    form.list(Order.lines).move(0, 1);
    finish(rejected([{ paths: ['lines.0.quantity'], message: 'A is sold out' }]));
    await outcome;
    expect(found(form)).toEqual(['reported@lines.1.quantity']);
  });
});

describe('saving a draft', () => {
  test('ignores problems on empty fields and keeps the rest', async () => {
    const { form, name, save } = open([], {});
    expect((await form.submit(save, { partial: true })).ok).toBe(true);
    name.input('A');
    expect(found(await form.submit(save, { partial: true }))).toContain('minLength@name');
    expect(save).toHaveBeenCalledOnce();
  });

  test('text that could not be converted is not empty', async () => {
    const { form, save } = open([], {});
    form.field(User.age).input('xyz');
    expect((await form.submit(save, { partial: true })).ok).toBe(false);
  });

  test('does not scold the fields that are still empty', async () => {
    const { form, save } = open([], {});
    await form.submit(save, { partial: true });
    expect(form.shown).toEqual([]);
  });
});

describe("an old record that breaks today's rules", () => {
  const rules = library({
    cardMinimum,
    distinct: unique(Line.sku),
    postcode: requiredWhen(Order.billing.postcode, [Order.billing.country], (country) => country === 'GB'),
    cardOnly: onlyWhen(Customer.creditLimit, [Order.shipping.country], (country) => country === 'US'),
  });
  const stored = {
    paymentType: 'creditCard',
    total: 5,
    customer: { creditLimit: -1 },
    lines: [{ sku: 'A', quantity: 0 }, { sku: 'A' }, { sku: 'B' }],
  };

  test.each([
    ['nothing', true, () => undefined],
    ['a field elsewhere', true, (form) => form.field(Order.shipping.postcode).set('8000')],
    ['a field that an old fault reads', false, (form) => form.field(Order.total).set(6)],
    ['a field so that it mends an old fault', true, (form) => form.field(Order.total).set(60)],
    ['a field that makes another required', false, (form) => form.field(Order.billing.country).set('GB')],
    ['a field that makes an old fault relevant', false, (form) => form.field(Order.shipping.country).set('US')],
    ['another field of a faulty row', true, (form) => form.field('lines.0.price').set(1)],
    ['a key into a duplicate', false, (form) => form.field('lines.2.sku').set('A')],
    ['a list by adding a faulty row', false, (form) => form.list(Order.lines).add()],
    ['a list by adding a good row', true, (form) => form.list(Order.lines).add({ sku: 'C' })],
  ])('changing %s: saved is %s, as on the server', async (_, isSaved, edit) => {
    const form = createForm(rules, Order, stored);
    form.include(Order);
    edit(form);
    const { ok } = await form.submit(vi.fn(), { only: 'changed' });
    const { valid } = await validator(rules, Order).validatePatch(stored, changes(form));
    expect([ok, valid]).toEqual([isSaved, isSaved]);
    expect(found({ problems: form.shown })).toContain('required@customer.surname');
  });

  test('a slow check runs only on what changed', async () => {
    const { check, asked } = slowCheck();
    const { form, save } = open([check]);
    form.field(User.age).set(3);
    expect([(await form.submit(save, { only: 'changed' })).ok, asked()]).toEqual([true, []]);
  });
});
