import type { Params } from 'fieldwise';
import { useFormState } from 'fieldwise/react';
import { translate } from '../words/index.js';

/** The page's own text, in the form's locale. */
export function useWords(): (text: string, params?: Params) => string {
  const { locale } = useFormState();
  return (text, params = {}) => translate(text, params, locale);
}
