import { choice, createForm, entity, integer, library, list, text } from 'fieldwise';
import { useField, useFormElement, useFormState, useList, useValue } from 'fieldwise/react';
import * as svelte from 'fieldwise/svelte';
import * as vue from 'fieldwise/vue';
import { expectTypeOf, test } from 'vitest';

const Line = entity('Line', { quantity: integer() });
const Order = entity('Order', { payment: choice(['cash', 'card']), lines: list(Line), tags: list(text()) });

test('values, options and rows are inferred from the field', () => {
  function useTypes() {
    const payment = useField(Order.payment);
    expectTypeOf(payment.value).toEqualTypeOf<'cash' | 'card' | null>();
    // @ts-expect-error not one of the options
    payment.set('cheque');
    // @ts-expect-error not one of the options
    payment.optionProps('cheque');
    expectTypeOf(useValue(Order.lines)).toEqualTypeOf<{ quantity: number | null }[]>();
    // @ts-expect-error not a number
    useList(Order.lines).add({ quantity: '1' });
    expectTypeOf(useField(useList(Order.tags).add()).value).toEqualTypeOf<string | null>();
    expectTypeOf(useFormState((form) => form.problems.length)).toBeNumber();
    useFormElement(createForm(library(), Order), {
      onSubmit: (order) => expectTypeOf(order.payment).toEqualTypeOf<'cash' | 'card' | null>(),
    });
  }
});

test('Vue and Svelte infer the same, also through a getter', () => {
  function useTypes() {
    expectTypeOf(vue.useField(() => Line.quantity).value).toEqualTypeOf<number | null>();
    expectTypeOf(vue.useValue(Line.quantity).value).toEqualTypeOf<number | null>();
    expectTypeOf(svelte.useField(() => Line.quantity).value).toEqualTypeOf<number | null>();
    expectTypeOf(svelte.useValue(Line.quantity).current).toEqualTypeOf<number | null>();
  }
});
