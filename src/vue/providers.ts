import { defineComponent, h } from 'vue';
import type { DefineSetupFnComponent, SetupContext } from 'vue';
import type { FormElementOptions } from '../controls/form-element.js';
import type { Targets } from '../controls/reactive.js';
import type { AnyScope, ScopeSource } from '../controls/sources.js';
import { useFormElement, useInclude } from './composables.js';
import { provideForm, provideScope } from './context.js';

export const FormProvider: DefineSetupFnComponent<{ form: AnyScope }> = /* @__PURE__ */ defineComponent(
  (props: { form: AnyScope }, { slots }: SetupContext) => {
    provideForm(() => props.form);
    return () => slots.default?.();
  },
  { name: 'FieldwiseFormProvider', props: ['form'] },
);

/** Has the components inside it look their fields up from a role or a row. */
export const Scope: DefineSetupFnComponent<{ at: ScopeSource }> = /* @__PURE__ */ defineComponent(
  (props: { at: ScopeSource }, { slots }: SetupContext) => {
    provideScope(() => props.at);
    return () => slots.default?.();
  },
  { name: 'FieldwiseScope', props: ['at'] },
);

/** Includes fields without drawing them. */
export const Include: DefineSetupFnComponent<{ fields: Targets }> = /* @__PURE__ */ defineComponent(
  (props: { fields: Targets }, { slots }: SetupContext) => {
    useInclude(() => props.fields);
    return () => slots.default?.();
  },
  { name: 'FieldwiseInclude', props: ['fields'] },
);

export interface FormElementProps extends FormElementOptions<never> {
  readonly form: AnyScope;
}

/** A `FormProvider` and a `form` element. `@submit` is given the valid value, and is awaited. */
export const FormElement: DefineSetupFnComponent<FormElementProps> = /* @__PURE__ */ defineComponent(
  (props: FormElementProps, { slots }: SetupContext) => {
    const formProps = useFormElement(() => props.form.form, props as FormElementOptions);
    return () => h('form', formProps, slots.default?.());
  },
  { name: 'FieldwiseFormElement', props: { form: null, onSubmit: null, reveal: null, only: null, partial: Boolean } },
);
