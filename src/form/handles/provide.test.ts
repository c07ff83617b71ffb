import { expect, test, vi } from 'vitest';
import { context, createForm, library, rule } from '../../index.js';
import { messages, Order } from '../fixtures/orders.js';

const Role = context('role');
const Today = context('today');

function open(options = {}) {
  const byRole = vi.fn((_total, role) => `Seen by ${role}`);
  const other = vi.fn();
  const rules = library({ byRole: rule([Order.total, Role], byRole), other: rule([Order.total, Today], other) });
  const form = createForm(rules, Order, {}, options);
  form.provide(Today, '2030-01-01');
  form.include(Order.total);
  return { form, byRole, other };
}

test('releasing a context brings back the one that the form was opened with', () => {
  const { form } = open({ context: [[Role, 'clerk']] });
  const release = form.provide(Role, 'manager');
  expect(messages(form)).toEqual(['Seen by manager']);
  release();
  expect(messages(form)).toEqual(['Seen by clerk']);
});

test('releasing the only context puts its rules back to sleep', () => {
  const { form } = open();
  form.provide(Role, 'manager')();
  expect(form.problems).toEqual([]);
});

test('providing the value that is already there runs nothing', () => {
  const { form, byRole } = open({ context: [[Role, 'clerk']] });
  form.provide(Role, 'clerk');
  expect(byRole).toHaveBeenCalledOnce();
});

test('providing a context runs only the rules that read it', () => {
  const { form, byRole, other } = open();
  form.provide(Role, 'clerk');
  expect([byRole.mock.calls.length, other.mock.calls.length]).toEqual([1, 1]);
});
