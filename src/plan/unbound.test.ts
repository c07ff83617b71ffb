import { expect, test, vi } from 'vitest';
import { all, context, createForm, entity, known, library, list, rule, text } from '../index.js';
import { Address, Customer, Line, Order } from '../form/fixtures/orders.js';

const pass = () => undefined;
const failing = (form) => form.problems.map(({ rule, code }) => `${rule} ${code}`);

function open(declared, model = Order, data = { lines: [{ sku: 'A' }] }) {
  const onError = vi.fn();
  return { form: createForm(library(declared), model, data, { onError }), onError };
}

test('a rule that cannot be bound fails once, however the screen changes around it, and disables Save', () => {
  const { form, onError } = open({ tie: rule([Line.price, Address.country], pass) });
  form.include(Line.price, Order.billing.country);
  form.include(Order.total)();
  expect(failing(form)).toEqual(['tie ruleFailed']);
  expect(onError).toHaveBeenCalledTimes(1);
  expect(form.canSubmit).toBe(false);
});

test('each such rule comes and goes with its own fields', () => {
  const { form } = open({
    byPrice: rule([Line.price, Address.country], pass),
    bySku: rule([Line.sku, Address.country], pass),
  });
  form.include(Order.billing.country, Line.sku);
  const release = form.include(Line.price);
  expect(failing(form)).toHaveLength(2);
  release();
  expect(failing(form)).toEqual(['bySku ruleFailed']);
});

test('one that is added to a live form fails at once, and goes with its layer', () => {
  const { form } = open({});
  form.include(Line.price, Order.billing.country);
  const release = form.use(library({ tie: rule([Line.price, Address.country], pass) }));
  expect(failing(form)).toEqual(['tie ruleFailed']);
  release();
  expect(failing(form)).toEqual([]);
});

test('it does not wait for a known field or a context', () => {
  const { form } = open({ tie: rule([Line.price, Address.country, known(Order.total), context('today')], pass) });
  form.include(Line.price, Order.billing.country);
  expect(failing(form)).toEqual(['tie ruleFailed']);
});

test('it waits for the field that its problem would be on', () => {
  const { form } = open({ tie: rule([Line.price, Address.country], pass, { on: Line.sku }) });
  form.include(Line.price, Order.billing.country);
  expect(failing(form)).toEqual([]);
  form.include(Line.sku);
  expect(failing(form)).toEqual(['tie ruleFailed']);
});

test('a rule that also reads what the model lacks is no error', () => {
  const Stranger = entity('Stranger', { name: text() });
  const { form, onError } = open({
    stranger: rule([Line.price, known(Stranger.name)], pass),
    noList: rule([Line.price, known(all(Customer.surname))], pass),
  });
  form.include(Line.price);
  expect([failing(form), onError.mock.calls]).toEqual([[], []]);
});

test('the error lists every place of each field', () => {
  const Left = entity('Left', { name: text() });
  const Right = entity('Right', { name: text() });
  const Pair = entity('Pair', { a: list(Left), b: list(Left), c: list(Right) });
  const { form, onError } = open({ both: rule([Left.name, Right.name], pass) }, Pair, { a: [{}], c: [{}] });
  form.include(Pair);
  expect(onError.mock.calls[0][0].message).toContain('Left.name is at a.name and b.name, Right.name is at c.name.');
});

test('two lists of one entity are a tie for all(), which the error names', () => {
  const Quote = entity('Quote', { title: text(), offered: list(Line), declined: list(Line) });
  const { form, onError } = open({ sum: rule([Quote.title, all(Line.price)], pass) }, Quote, { offered: [{}] });
  form.include(Quote.title, 'offered.price');
  expect(onError.mock.calls[0][0].message).toContain('Line.price is in two places in Quote: offered and declined');
});
