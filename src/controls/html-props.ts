import type { FieldBasics } from './field-view.js';
import type { Option } from '../rules/traits.js';

/** Attributes under their names in HTML, to be spread on an element. */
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
export interface ReactiveField<T = unknown> extends Omit<FieldBasics<T>, 'value' | 'text'> {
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

export type Connector = (element: Element | null) => void;

const RENAMED: Readonly<Partial<Record<string, string>>> = { className: 'class', htmlFor: 'for' };

/**
 * Props under their names in HTML, with the `ref` apart. What a control starts with is written on a server alone: in a
 * browser, a framework would write it over what was typed.
 */
export function asHtml(props: object): [attributes: Record<PropertyKey, unknown>, ref: Connector | undefined] {
  const { ref, ...rest } = props as { ref?: Connector };
  const attributes: Record<PropertyKey, unknown> = {};
  for (const [key, value] of Object.entries(rest)) {
    if (key === 'onKeyDown') attributes.onKeydown = value;
    else if (!key.startsWith('default'))
      attributes[RENAMED[key] ?? (/^on[A-Z]/.test(key) ? key : key.toLowerCase())] = value;
    else if (typeof document === 'undefined') attributes[key.slice('default'.length).toLowerCase()] = value;
  }
  return [attributes, ref];
}
