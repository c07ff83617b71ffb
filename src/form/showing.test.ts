import { describe, expect, test, vi } from 'vitest';
import { createForm, entity, equal, library, list, rule, text, warning } from '../index.js';
import { cardMinimum, found, Line, Order } from './fixtures/orders.js';

const SignUp = entity('SignUp', {
  name: text({ required: true, minLength: 3 }),
  password: text({ required: true }),
  confirmation: text(),
  motto: text({ maxLength: 3, show: 'always' }),
});

function open(options = {}, rules = [], data = {}) {
  const form = createForm(library([equal(SignUp.password, SignUp.confirmation), ...rules]), SignUp, data, options);
  const release = form.include(SignUp);
  const [name, password, confirmation] = form.keys.map((key) => form.field(key));
  return { form, release, name, password, confirmation };
}
const shown = (handle) => found({ problems: handle.shown });
const fillIn = (field, typed) => {
  field.input(typed);
  field.blur();
};

describe('by default', () => {
  test('a new form is invalid but scolds nobody', () => {
    const { form } = open();
    expect([form.valid, form.shown]).toEqual([false, []]);
  });

  test('a problem shows once its field is left, and goes on the keystroke that mends it', () => {
    const { name } = open();
    name.input('Al');
    expect(shown(name)).toEqual([]);
    name.blur();
    expect(shown(name)).toEqual(['minLength@name']);
    name.input('Ali');
    expect(shown(name)).toEqual([]);
  });

  test('subscribers hear when leaving a field shows a problem, though no value changed', () => {
    const { form, name } = open();
    const [onField, onForm] = [vi.fn(), vi.fn()];
    name.subscribe(onField);
    form.subscribe(onForm);
    name.blur();
    name.blur();
    expect([onField.mock.calls.length, onForm.mock.calls.length]).toEqual([1, 1]);
  });

  test('an untouched password confirmation is not scolded', () => {
    const { form, password, confirmation } = open();
    fillIn(password, 'secret');
    confirmation.input('sec');
    expect([found(confirmation), form.shown]).toEqual([['equal@confirmation'], []]);
    confirmation.blur();
    expect(shown(form)).toEqual(['equal@confirmation']);
  });

  test('changing the password shows on a confirmation that was right, and changing it back mends it', () => {
    const { password, confirmation } = open();
    fillIn(password, 'secret');
    fillIn(confirmation, 'secret');
    password.input('secrets');
    expect(shown(confirmation)).toEqual(['equal@confirmation']);
    password.input('secret');
    expect(shown(confirmation)).toEqual([]);
  });

  test('a shared problem shows on the other field only if that holds a value', () => {
    const both = rule([SignUp.name, SignUp.password], () => 'Too alike', { id: 'alike' });
    const { name, password } = open({}, [both]);
    fillIn(name, 'Ada');
    expect([shown(name), shown(password)]).toEqual([['alike@name+password'], []]);
    password.input('x');
    expect(shown(password)).toEqual(['alike@name+password']);
  });

  test('one message is never shown twice on a field, and an error goes before a warning', () => {
    const twice = [warning('No'), 'No', 'No'].map((outcome) => rule([SignUp.name], () => outcome));
    const { name } = open({}, twice);
    fillIn(name, 'Ada');
    expect(name.problems).toHaveLength(3);
    expect(name.shown).toMatchObject([{ message: 'No', severity: 'error' }]);
  });

  test('a field that comes back on screen shows what it showed', () => {
    const { form, release, name } = open();
    name.blur();
    release();
    expect(form.shown).toEqual([]);
    form.include(SignUp);
    expect(shown(form)).toEqual(['required@name']);
  });
});

describe('other modes', () => {
  test("'always' shows at once, and a field can ask for it whatever the form's mode", () => {
    expect(shown(open({ show: 'always' }).form)).toEqual(['required@name', 'required@password']);
    expect(shown(open({ show: 'submit' }, [], { motto: 'Onward' }).form)).toEqual(['maxLength@motto']);
  });

  test("'input' shows from the first keystroke, also when the field is emptied again", () => {
    const { form, name } = open({ show: 'input' });
    const listener = vi.fn();
    expect(form.shown).toEqual([]);
    form.subscribe(listener);
    name.input('A');
    expect(shown(form)).toEqual(['minLength@name']);
    name.input('');
    expect([shown(form), listener.mock.calls.length]).toEqual([['required@name'], 2]);
  });

  test("'input' tells the other field of a shared problem that was there before the keystroke", () => {
    const data = { paymentType: 'creditCard', total: 5 };
    const form = createForm(library({ cardMinimum }), Order, data, { show: 'input' });
    form.include(Order.paymentType, Order.total);
    const [type, listener] = [form.field(Order.paymentType), vi.fn()];
    type.subscribe(listener);
    form.field(Order.total).input('6');
    expect([type.shown.length, listener.mock.calls.length]).toEqual([1, 1]);
  });

  test("'submit' shows nothing before a submit, and all after it until a reset", async () => {
    const { form, name } = open({ show: 'submit' });
    fillIn(name, 'Al');
    expect(form.shown).toEqual([]);
    await form.submit(vi.fn());
    expect(shown(form)).toEqual(['minLength@name', 'required@password']);
    form.reset();
    expect([form.shown, name.shown]).toEqual([[], []]);
  });
});

describe('in lists', () => {
  test("a row does not inherit a removed row's scolding, and a moved row keeps its own", () => {
    const form = createForm(library(), Order, { lines: [{}, {}, {}] });
    form.include(Line.sku);
    const lines = form.list(Order.lines);
    lines.rows[0].field(Line.sku).blur();
    lines.move(0, 1);
    expect(shown(form)).toEqual(['required@lines.1.sku']);
    lines.remove(1);
    lines.add();
    expect(form.shown).toEqual([]);
  });

  test('too few rows shows when the last is removed', () => {
    const Basket = entity('Basket', { items: list(text(), { minItems: 1 }) });
    const form = createForm(library(), Basket);
    form.include(Basket);
    const items = form.list(Basket.items);
    expect([items.valid, items.shown]).toEqual([false, []]);
    items.add('tea');
    items.remove(0);
    expect(shown(items)).toEqual(['minItems@items']);
  });
});
