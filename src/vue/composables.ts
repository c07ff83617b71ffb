import { computed, useId } from 'vue';
import type { ComputedRef, MaybeRefOrGetter } from 'vue';
import { handleReset, handleSubmit } from '../controls/form-element.js';
import type { FormElementOptions } from '../controls/form-element.js';
import type { ReactiveField } from '../controls/html-props.js';
import type { ListView } from '../controls/list-view.js';
import type { Reveal } from '../controls/page.js';
import {
  reactiveField,
  reactiveFormState,
  reactiveInclude,
  reactiveList,
  reactiveReveal,
  reactiveValue,
} from '../controls/reactive.js';
import type { Targets } from '../controls/reactive.js';
import type { FieldSource, FormState, ListSource, ValueAt } from '../controls/sources.js';
import type { FormOf } from '../form/api.js';
import { typed } from '../model/definition.js';
import { thisComponent } from './component.js';
import { getterOf, provideForm } from './context.js';

/** Includes a field for as long as the component is mounted, and gives its reactive state, actions and ready props. */
export function useField<Source extends FieldSource>(source: MaybeRefOrGetter<Source>): ReactiveField<ValueAt<Source>> {
  return typed(reactiveField(thisComponent(), getterOf(source), useId()));
}

/** Includes a list and none of its columns. */
export function useList<Row = unknown>(source: MaybeRefOrGetter<ListSource<Row>>): ListView<Row> {
  return typed(reactiveList(thisComponent(), typed(getterOf(source)), useId()));
}

/** Follows the value of a field, a record or a list without including it. */
export function useValue<Source extends FieldSource>(source: MaybeRefOrGetter<Source>): ComputedRef<ValueAt<Source>> {
  return typed(computed(reactiveValue(thisComponent(), getterOf(source))));
}

/** The form's state as a reactive object. */
export function useFormState(): FormState {
  return reactiveFormState(thisComponent());
}

/** Includes fields without drawing them: those of a hidden tab, or the columns of a virtualised grid. */
export function useInclude(fields: MaybeRefOrGetter<Targets>): void {
  reactiveInclude(thisComponent(), getterOf(fields));
}

/** Lets a component bring a field on screen when it should get the focus: by switching tab, or scrolling to a row. */
export function useReveal(reveal: Reveal): void {
  reactiveReveal(thisComponent(), reveal);
}

export interface FormProps {
  readonly novalidate: true;
  readonly onSubmit: (event: Event) => void;
  readonly onReset: (event: Event) => void;
}

/** Provides the form, and gives props for a `form` element: submit, reset, and the focus after a submit that failed. */
export function useFormElement<T, Names extends string>(
  form: MaybeRefOrGetter<FormOf<T, Names>>,
  options: FormElementOptions<NoInfer<T>> = {},
): FormProps {
  const current = getterOf(form);
  provideForm(current);
  if (options.reveal) useReveal(options.reveal);
  return {
    novalidate: true,
    onSubmit: (event) => handleSubmit(current().form, event, options),
    onReset: (event) => handleReset(current().form, event),
  };
}
