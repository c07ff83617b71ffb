import { sValidator } from '@hono/standard-validator';
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { FieldApi, FormApi } from '@tanstack/form-core';
import { Hono } from 'hono';
import { createFormControl } from 'react-hook-form';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { cardMinimum, Customer, found, Line, messages, Order } from '../form/fixtures/orders.js';
import {
  asyncConformsTo,
  asyncRule,
  conformsTo,
  createForm,
  filled,
  library,
  rule,
  validator,
  warning,
} from '../index.js';

const orders = validator(library({ cardMinimum }), Order);
const good = { customer: { surname: 'Ng' }, paymentType: 'cash', total: 5, lines: [{ sku: 'A' }] };
const bad = { customer: { surname: '' }, paymentType: 'creditCard', total: 5, lines: [{ sku: 'A' }, { sku: '' }] };
const nameFree = asyncRule([filled(Customer.surname)], async (name) => (name === 'Ng' ? 'Taken' : undefined));
const slowOrders = validator(library({ nameFree }), Order);

describe('a validator is the schema', () => {
  async function submitHookForm(schema, defaultValues) {
    const form = createFormControl({ defaultValues, resolver: standardSchemaResolver(schema) });
    const outcome = {};
    await form.handleSubmit(
      (value) => (outcome.value = value),
      (errors) => (outcome.errors = errors),
    )();
    return outcome;
  }

  test('in React Hook Form', async () => {
    expect((await submitHookForm(orders, bad)).errors).toMatchObject({
      customer: { surname: { message: 'Surname is required' } },
      paymentType: { message: 'Card orders must be over 10' },
      total: { message: 'Card orders must be over 10' },
      lines: { 1: { sku: { message: 'Sku is required' } } },
    });
    expect((await submitHookForm(orders, { ...good, isAdmin: true })).value).toEqual(orders.validate(good).value);
    expect((await submitHookForm(slowOrders, good)).errors.customer.surname.message).toBe('Taken');
  });

  function tanStackForm(defaultValues, validators, names) {
    const onSubmit = vi.fn();
    const form = new FormApi({ defaultValues, validators, onSubmit });
    form.mount();
    const fields = names.map((name) => new FieldApi({ form, name }));
    for (const field of fields) field.mount();
    const errors = () => fields.map((field) => field.state.meta.errors.map(({ message }) => message));
    return { form, fields, errors, onSubmit };
  }

  test('in TanStack Form', async () => {
    const { form, fields, errors, onSubmit } = tanStackForm(bad, { onChange: orders }, [
      'customer.surname',
      'total',
      'lines[1].sku',
    ]);
    await form.handleSubmit();
    expect(errors()).toEqual([['Surname is required'], ['Card orders must be over 10'], ['Sku is required']]);
    expect(onSubmit).not.toHaveBeenCalled();

    ['Ng', 11, 'B'].forEach((value, index) => fields[index].handleChange(value));
    expect(errors()).toEqual([[], [], []]);
    await form.handleSubmit();
    expect(onSubmit).toHaveBeenCalledOnce();
  });

  test('in TanStack Form, with a slow rule', async () => {
    const { form, errors } = tanStackForm(good, { onSubmitAsync: slowOrders }, ['customer.surname']);
    await form.handleSubmit();
    expect(errors()).toEqual([['Taken']]);
  });

  test('in Hono', async () => {
    const app = new Hono().post('/', sValidator('json', orders), (c) => c.json(c.req.valid('json')));
    const post = (data) =>
      app.request('/', { method: 'POST', body: JSON.stringify(data), headers: { 'content-type': 'application/json' } });
    const refused = await post(bad);
    expect(refused.status).toBe(400);
    expect((await refused.json()).error).toContainEqual({ message: 'Sku is required', path: ['lines', 1, 'sku'] });
    expect(await (await post({ ...good, isAdmin: true })).json()).toEqual(orders.validate(good).value);
  });

  test('whose warnings are not issues', () => {
    const odd = rule([Order.total], () => warning('Odd'));
    expect(validator(library({ odd }), Order)['~standard'].validate(good).issues).toBeUndefined();
  });
});

describe.each([
  {
    name: 'Zod',
    sku: z.string().startsWith('A-', 'Start with A-'),
    address: z.object({ postcode: z.string().length(4, 'Four digits') }),
    free: z.string().refine(async (name) => name !== 'Ng', 'Taken'),
  },
  {
    name: 'Valibot',
    sku: v.pipe(v.string(), v.startsWith('A-', 'Start with A-')),
    address: v.object({ postcode: v.pipe(v.string(), v.length(4, 'Four digits')) }),
    free: v.pipeAsync(
      v.string(),
      v.checkAsync(async (name) => name !== 'Ng', 'Taken'),
    ),
  },
])('a $name schema', ({ sku, address, free }) => {
  test("is a field's constraint, in a form and in a validator", () => {
    const rules = library({ skuShape: conformsTo(Line.sku, sku) });
    const data = { ...good, lines: [{ sku: 'A-1' }, { sku: 'B-1' }, { sku: null }] };
    const form = createForm(rules, Order, data);
    form.include(Line.sku);
    expect(found(form)).toEqual(['skuShape@lines.1.sku', 'required@lines.2.sku']);
    expect(messages(form)[0]).toBe('Start with A-');
    expect(validator(rules, Order).validate(data).problems).toEqual(form.problems);
  });

  test('on a record puts each issue on its field', () => {
    const checked = validator(library({ shape: conformsTo(Order.billing, address) }), Order);
    expect(found(checked.validate({ ...good, billing: { postcode: '1' } }))).toEqual(['shape@billing.postcode']);
  });

  test('may be asynchronous, if it is declared so', async () => {
    const declared = validator(library({ free: asyncConformsTo(Customer.surname, free) }), Order);
    expect(messages(await declared.validateAsync(good))).toEqual(['Taken']);

    const onError = vi.fn();
    const undeclared = validator(library({ free: conformsTo(Customer.surname, free) }), Order, { onError });
    expect(found(undeclared.validate(good))).toEqual(['ruleFailed@customer.surname']);
    expect(onError.mock.calls[0][0].message).toContain('asyncConformsTo');
  });
});
