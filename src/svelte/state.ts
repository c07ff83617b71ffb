import { newId } from '../controls/ids.js';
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
import type { MaybeGetter } from './context.js';

/**
 * Includes a field for as long as the component is mounted, and gives its reactive state, actions and ready props.
 * On a page that a server renders, pass `$props.id()` as the id.
 */
export function useField<Source extends FieldSource>(
  source: MaybeGetter<Source>,
  id = newId(),
): ReactiveField<ValueAt<Source>> {
  return typed(reactiveField(thisComponent('useField'), getterOf(source), id));
}

/** Includes a list and none of its columns. */
export function useList<Row = unknown>(source: MaybeGetter<ListSource<Row>>, id = newId()): ListView<Row> {
  return typed(reactiveList(thisComponent('useList'), typed(getterOf(source)), id));
}

/** Follows the value of a field, a record or a list without including it. */
export function useValue<Source extends FieldSource>(
  source: MaybeGetter<Source>,
): { readonly current: ValueAt<Source> } {
  const value = reactiveValue(thisComponent('useValue'), getterOf(source));
  return {
    get current() {
      return value() as ValueAt<Source>;
    },
  };
}

/** The form's state as a reactive object. */
export function useFormState(): FormState {
  return reactiveFormState(thisComponent('useFormState'));
}

/** Includes fields without drawing them: those of a hidden tab, or the columns of a virtualised grid. */
export function useInclude(fields: MaybeGetter<Targets>): void {
  reactiveInclude(thisComponent('useInclude'), getterOf(fields));
}

/** Lets a component bring a field on screen when it should get the focus: by switching tab, or scrolling to a row. */
export function useReveal(reveal: Reveal): void {
  reactiveReveal(thisComponent('useReveal'), reveal);
}

export interface FormProps {
  readonly novalidate: true;
  readonly onsubmit: (event: Event) => void;
  readonly onreset: (event: Event) => void;
}

/** Provides the form, and gives props for a `form` element: submit, reset, and the focus after a submit that failed. */
export function useFormElement<T, Names extends string>(
  form: MaybeGetter<FormOf<T, Names>>,
  options: FormElementOptions<NoInfer<T>> = {},
): FormProps {
  const current = getterOf(form);
  provideForm(current);
  if (options.reveal) useReveal(options.reveal);
  return {
    novalidate: true,
    onsubmit: (event) => handleSubmit(current().form, event, options),
    onreset: (event) => handleReset(current().form, event),
  };
}
