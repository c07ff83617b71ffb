import { expectTypeOf, test } from 'vitest';
import {
  all,
  allowed,
  asyncRule,
  choice,
  choices,
  computed,
  context,
  count,
  createForm,
  date,
  decimal,
  dictionary,
  each,
  entity,
  equal,
  filled,
  flag,
  initial,
  integer,
  known,
  library,
  list,
  onlyWhen,
  optional,
  previous,
  rule,
  text,
  validator,
  variant,
} from '../index.js';
import type { Data, Entity, Field, FieldHandle, Form, Kind, Scope, Valid } from '../index.js';
import { Address, cardMinimum, Customer, Line, Order } from '../form/fixtures/orders.js';

const rules = library({ cardMinimum });
const Other = entity('Other', { name: text() });

test("a rule's arguments are inferred from its inputs", () => {
  const Today = context<string>('today');
  rule(
    [
      Order.paymentType,
      filled(Order.total),
      known(Customer.surname),
      initial(Line.quantity),
      all(Line.price),
      previous(Line.sku),
      count(Order.lines),
      Today,
    ],
    (type, total, surname, quantity, prices, before, size, today) => {
      expectTypeOf(type).toEqualTypeOf<'cash' | 'creditCard' | null>();
      expectTypeOf(total).toEqualTypeOf<number>();
      expectTypeOf(surname).toEqualTypeOf<string | null>();
      expectTypeOf(quantity).toEqualTypeOf<number | null>();
      expectTypeOf(prices).toEqualTypeOf<(number | null)[]>();
      expectTypeOf(before).toEqualTypeOf<string | null>();
      expectTypeOf(size).toEqualTypeOf<number>();
      expectTypeOf(today).toEqualTypeOf<string>();
      return undefined;
    },
  );
  asyncRule([filled(Customer.surname)], async (surname, { signal }) => {
    expectTypeOf(surname).toEqualTypeOf<string>();
    expectTypeOf(signal).toEqualTypeOf<AbortSignal>();
    return undefined;
  });
  rule([Order.billing, Order.lines, Customer], (billing, lines, customer) => {
    expectTypeOf(billing.postcode).toEqualTypeOf<string | null>();
    expectTypeOf(lines).toEqualTypeOf<Data<typeof Line>[]>();
    expectTypeOf(customer).toEqualTypeOf<Data<typeof Customer>>();
    return undefined;
  });
});

test('a wrong field, argument or value does not compile', () => {
  const form = createForm(rules, Order);
  // @ts-expect-error there is no such field
  form.field(Order.totl);
  // @ts-expect-error a total is a number
  cardMinimum('creditCard', '5');
  // @ts-expect-error not one of the choices
  form.field(Order.paymentType).set('cheque');
  // @ts-expect-error a total is a number
  createForm(rules, Order, { total: '5' });
  // @ts-expect-error a quantity is a number
  form.list(Order.lines).add({ quantity: 'two' });
  // @ts-expect-error a rule returns a message, not a verdict
  rule([Order.total], (total) => total !== null);
  // @ts-expect-error a total is a number
  computed(Order.total, [Line.sku], (sku) => sku);
  // @ts-expect-error not one of the choices
  allowed(Address.country, [], () => ['FR']);
  // @ts-expect-error text is never equal to a number
  equal(Order.total, Customer.surname);
  // @ts-expect-error the context is a number
  form.provide(context<number>('limit'), 'ten');
  // @ts-expect-error a field is not a list
  form.list(Order.total);
});

test('a declaration takes a flag as its test, and a column as its options', () => {
  const Gift = entity('Gift', { wrapped: flag(), sku: text(), lines: list(Line) });
  onlyWhen(Gift.sku, [Gift.wrapped], (wrapped) => wrapped);
  expectTypeOf(allowed(Gift.sku, [all(Line.sku)], (skus) => skus)).parameters.toEqualTypeOf<[(string | null)[]]>();
});

test('a field of another model does not compile', () => {
  const form = createForm(rules, Order);
  // @ts-expect-error Other is not in Order
  form.include(Other.name);
  // @ts-expect-error Other is not in Order
  form.at(Order.billing).field(Other.name);
  // @ts-expect-error Other is not in Order
  validator(rules, Order, { fields: [Other.name] });
  createForm(rules, { order: Order, other: Other }).include(
    Other.name,
    Line.sku,
    Order.shipping,
    Customer,
    'order.total',
  );
});

test("a handle's value is inferred", () => {
  const form = createForm(rules, Order);
  expectTypeOf(Order.total).toEqualTypeOf<Field<number, 'Order'>>();
  expectTypeOf(form.field(Order.total)).toEqualTypeOf<FieldHandle<number | null>>();
  expectTypeOf(form.field(Order.shipping.country).options).toEqualTypeOf<readonly ('DK' | 'GB' | 'US')[] | undefined>();
  expectTypeOf(form.list(Order.lines).add().field(Line.price).value).toEqualTypeOf<number | null>();
  expectTypeOf(form.value).toEqualTypeOf<Data<typeof Order>>();
  expectTypeOf(form.field('total').value).toEqualTypeOf<unknown>();
});

test('a typed form or scope goes wherever any form or scope will do', () => {
  const form: Form<typeof Order> = createForm(rules, Order);
  const anyForm: Form = form;
  const anyScope: Scope = form.at(Order.billing);
  const anyField: FieldHandle = form.field(Order.total);
  expectTypeOf([anyForm.value, anyScope.value, anyField.value]).toEqualTypeOf<unknown[]>();
});

test('Data may hold null everywhere, and Valid not in required fields', () => {
  expectTypeOf<Data<typeof Customer>>().toEqualTypeOf<{ surname: string | null; creditLimit: number | null }>();
  expectTypeOf<Valid<typeof Customer>>().toEqualTypeOf<{ surname: string; creditLimit: number | null }>();
  const result = validator(rules, Order).validate({});
  if (result.valid) expectTypeOf(result.value).toEqualTypeOf<Valid<typeof Order>>();
  const draft = validator(rules, Customer, { partial: true }).validate({});
  if (draft.valid) expectTypeOf(draft.value.surname).toEqualTypeOf<string | null | undefined>();
});

test('every sort of member has its type', () => {
  const Person = entity('Person', { name: text(), born: date() });
  const Company = entity('Company', { name: text(), staff: integer() });
  const Policy = entity('Policy', {
    perils: choices(['fire', 'flood']),
    renews: flag(),
    postal: optional(Address),
    tags: list(text()),
    extras: dictionary(decimal()),
    holder: variant('type', { person: Person, company: Company }),
  });
  const form = createForm(rules, Policy, { holder: { type: 'person', born: '1990-01-01' } });
  const { perils, renews, postal, tags, extras, holder } = form.value;
  expectTypeOf(perils).toEqualTypeOf<('fire' | 'flood')[] | null>();
  expectTypeOf(renews).toEqualTypeOf<boolean | null>();
  expectTypeOf(postal).toEqualTypeOf<Data<typeof Address> | null>();
  expectTypeOf(tags).toEqualTypeOf<(string | null)[]>();
  expectTypeOf(extras).toEqualTypeOf<Record<string, number | null>>();
  if (holder.type === 'company') expectTypeOf(holder.staff).toEqualTypeOf<number | null>();
  expectTypeOf(form.field(Policy.holder.type).value).toEqualTypeOf<'person' | 'company' | null>();
  expectTypeOf(form.field(Policy.holder.person.born).value).toEqualTypeOf(form.field(Person.born).value);
  expectTypeOf(form.field(Policy.holder.staff).value).toEqualTypeOf<number | null>();
  // @ts-expect-error both cases have it
  form.field(Policy.holder.name);
  expectTypeOf(each(Policy.tags)).toEqualTypeOf<Field<string, 'Policy'>>();
  expectTypeOf(form.list(Policy.tags).add('a')).toEqualTypeOf<FieldHandle<string | null>>();
});

test('a tree compiles without an annotation', () => {
  const Part = entity('Part', { cost: decimal(), parts: list(() => Part), spare: optional(() => Part) });
  const form = createForm(rules, Part, { parts: [{ parts: [{ cost: 1 }] }] });
  expectTypeOf(form.value.parts[0]?.spare?.cost).toEqualTypeOf<number | null | undefined>();
  expectTypeOf(form.list(Part.parts).add().field(Part.cost).value).toEqualTypeOf<number | null>();
  expectTypeOf(Part.parts.parts.cost).toEqualTypeOf<Field<number, 'Part'>>();
  expectTypeOf(validator(rules, Part).validate({}).valid).toEqualTypeOf<boolean>();
});

test('a model built at run time has looser types', () => {
  const members: Record<string, Kind> = { a: text() };
  const Loose: Entity = entity(String('Loose'), members);
  const form = createForm(rules, Loose, { a: 'x' });
  expectTypeOf(form.value).toEqualTypeOf<Record<string, unknown>>();
  expectTypeOf(form.field('a').value).toEqualTypeOf<unknown>();
});
