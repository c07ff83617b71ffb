import { expect, test } from 'vitest';
import { createForm, entity, filled, integer, library, rule, validator, withMembers } from '../index.js';

const Order = entity('Order', { items: integer({ required: true }) });
const Wrapping = entity('Wrapping', { boxes: integer({ max: 9 }) });
const rules = library({
  noEmptyBox: rule([filled(Order.items), filled(Wrapping.boxes)], (items, boxes) =>
    boxes > items ? 'A box would be empty' : undefined,
  ),
});
const WrappedOrder = withMembers(Order, { wrapping: Wrapping });

test('a validator finds what a form finds with the same entity brought in', () => {
  const data = { items: 2, wrapping: { boxes: 10 } };
  const form = createForm(library(), Order, data);
  form.use(rules, { at: 'wrapping', entity: Wrapping });
  form.include('');

  const { problems } = validator(rules, WrappedOrder).validate(data);
  expect(problems.map((problem) => problem.rule).sort()).toEqual(['Wrapping.boxes.max', 'noEmptyBox']);
  expect(problems).toEqual(form.problems);
});

test('the new members are in the value, and the entity itself stays as it was', () => {
  const data = { items: 2, wrapping: { boxes: 1 } };
  expect(validator(rules, WrappedOrder).validate(data).value).toEqual(data);
  expect(validator(rules, Order).validate(data).value).toEqual({ items: 2 });
});

test('a name that the entity has is refused', () => {
  expect(() => withMembers(Order, { items: Wrapping })).toThrow('Order already has "items"');
});
