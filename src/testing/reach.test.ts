import { expect, test, vi } from 'vitest';
import { Address, cardMinimum, Customer, Line, Order } from '../form/fixtures/orders.js';
import {
  all,
  asyncAllowed,
  computed,
  context,
  createForm,
  entity,
  explain,
  integer,
  known,
  library,
  list,
  onlyWhen,
  optional,
  rule,
  text,
  unique,
} from '../index.js';
import { activeRules, unreachableRules } from './index.js';

const pass = () => undefined;
const rules = library({
  cardMinimum,
  withinCredit: rule([all(Line.price), Customer.creditLimit], pass),
  postcodeFits: rule([Address.country, Address.postcode], pass),
});

test('a rule is listed once all its fields are', () => {
  expect(activeRules(rules, Order, [Order.paymentType])).toEqual([]);
  expect(activeRules(rules, Order, [Order.paymentType, 'total'])).toEqual(['cardMinimum']);
  expect(activeRules(rules, Order, [Order.billing.country, Order.shipping.postcode])).toEqual([]);
  expect(activeRules(rules, Order, [Order.shipping, Line.price, Customer])).toEqual(['withinCredit', 'postcodeFits']);
});

test('constraints are listed on request', () => {
  expect(activeRules(rules, Order, [Customer.surname], { constraints: true })).toEqual([
    'Customer.surname.required',
    'Customer.surname.maxLength',
  ]);
  const unreachable = unreachableRules(
    library(),
    Order,
    { all: [Order.total, Customer, Line.sku] },
    { constraints: true },
  );
  expect(unreachable).toEqual([{ rule: 'Line.quantity.min', screen: 'all', missing: ['lines.quantity'] }]);
});

test('it agrees with a live form for every subset of some fields', () => {
  const fields = [Order.paymentType, Order.total, Line.price, Customer.creditLimit, Order.billing, Line.sku];
  const more = library(rules, { distinct: unique([Line.sku, Line.price]) });
  for (let bits = 0; bits < 2 ** fields.length; bits++) {
    const subset = fields.filter((_, index) => bits & (1 << index));
    const form = createForm(more, Order, { lines: [{}] });
    form.include(...subset);
    const live = explain(form).flatMap(({ rule: id, active }) => (active ? id : []));
    expect(activeRules(more, Order, subset, { constraints: true }).sort()).toEqual([...new Set(live)].sort());
  }
});

test('a rule that spans two steps is found, with the step that comes nearest', () => {
  const screens = { customer: [Customer, Order.billing, Line.price], payment: [Order.paymentType], sum: [Order.total] };
  expect(unreachableRules(rules, Order, screens)).toEqual([
    { rule: 'cardMinimum', screen: 'payment', missing: ['total'] },
  ]);
  expect(unreachableRules(rules, Order, { ...screens, review: [Order] })).toEqual([]);
});

test('known() mends it', () => {
  const mended = library({ cardMinimum: rule([Order.paymentType, known(Order.total)], pass) });
  expect(unreachableRules(mended, Order, { payment: [Order.paymentType] })).toEqual([]);
});

test('data, contexts and servers play no part', () => {
  const Parcel = entity('Parcel', { weight: integer(), cost: integer(), returnTo: optional(Address) });
  const load = vi.fn();
  const conditional = library({
    heavyOnly: onlyWhen(Parcel.returnTo, [Parcel.weight], (weight) => weight > 5),
    cost: computed(Parcel.cost, [Parcel.weight], (weight) => weight.missing.property),
    served: rule([Address.postcode, context('depots')], pass),
    weights: asyncAllowed(Parcel.weight, [], load),
  });
  expect(unreachableRules(conditional, Parcel, { only: [Parcel.returnTo, Parcel.weight] })).toEqual([]);
  expect(load).not.toHaveBeenCalled();
});

test('a recursive model is followed to entities that no data has reached', () => {
  const Note = entity('Note', { body: text() });
  const Part = entity('Part', { name: text(), parts: list(() => Part), notes: list(() => Note) });
  const deep = library({ polite: rule([Note.body], pass), named: rule([Part.name], pass) });
  expect(activeRules(deep, Part, [Part.parts]).sort()).toEqual(['named', 'polite']);
  expect(unreachableRules(deep, Part, { top: [Part.name] })).toEqual([
    { rule: 'polite', screen: 'top', missing: ['notes.body'] },
  ]);
});

test('a mounted form is a screen, also on another model, and a rule that no model can bind is listed', () => {
  const Login = entity('Login', { name: text() });
  const all = library(rules, { known: rule([Login.name], pass), tie: rule([Line.price, Address.country], pass) });
  const login = createForm(all, Login);
  expect(unreachableRules(all, Order, { order: [Order], login })).toEqual([
    { rule: 'known', screen: 'login', missing: ['name'] },
    { rule: 'tie', screen: undefined, missing: ['Line.price', 'Address.country'] },
  ]);
  login.include(Login.name);
  expect(unreachableRules(all, Order, { order: [Order], login }).map(({ rule: id }) => id)).toEqual(['tie']);
});

test('a field that the model lacks is an error, not an empty answer', () => {
  expect(() => activeRules(rules, Order, ['totl'])).toThrow('has no "totl"');
});
