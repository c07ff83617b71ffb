import type { Option } from '../rules/traits.js';
import type { FieldBasics } from './field-view.js';

/** Attributes under their names in HTML. Spread them whole, since they also carry what connects the element. */
export interface HtmlProps {
  readonly id: string;
  readonly for?: string;
  readonly name?: string;
  readonly disabled?: boolean;
  readonly 'aria-describedby'?: string;
  readonly 'aria-invalid'?: true;
  readonly 'aria-required'?: true;
}

/** A field for Vue and Svelte. Each property is reactive when it is read, and `value` and `text` can be assigned. */
export interface FieldView<T = unknown> extends Omit<FieldBasics<T>, 'value' | 'text'> {
  value: T;
  text: string;
  readonly inputProps: HtmlProps;
  readonly selectProps: HtmlProps;
  readonly checkboxProps: HtmlProps;
  readonly optionProps: (option: Option<NonNullable<T>>) => HtmlProps;
  readonly ariaProps: HtmlProps;
  readonly labelProps: HtmlProps;
  readonly descriptionProps: HtmlProps;
  readonly messagesProps: HtmlProps;
}

/** For a `form` element. Spread them whole, since they also carry its listeners. */
export interface FormProps {
  readonly novalidate: true;
}
