import { useId } from 'react';
import type { ReactNode } from 'react';
import { enlist, pageOf } from '../controls/page.js';
import { drawSummary, summarised } from '../controls/parts/summary.js';
import type { ErrorSummaryProps } from '../controls/parts/summary.js';
import { useForm } from './context.js';
import { draw } from './draw.js';
import { useFormState } from './use-form-state.js';
import { useMountEffect } from './use-view.js';

/** Lists the errors after a submit, each a link to its field. It gets the focus when a submit fails. */
export function ErrorSummary(props: ErrorSummaryProps): ReactNode {
  const form = useForm();
  const id = useId();
  useFormState(() => [summarised(form, props), form.locale]);
  useMountEffect(() => enlist(pageOf(form).summaries, id), [form, id]);
  return drawSummary(draw, form, id, props);
}
