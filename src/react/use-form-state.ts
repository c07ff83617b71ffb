import { useCallback, useMemo, useRef, useSyncExternalStore } from 'react';
import type { FormState } from '../controls/sources.js';
import { viewOf } from '../controls/view.js';
import type { Track } from '../controls/view.js';
import { isShallowlyEqual, watchHandle } from '../controls/watch.js';
import type { Form } from '../form/api.js';
import { cellBehind } from '../form/handles/handle.js';
import { useForm } from './context.js';
import { useView } from './use-view.js';

const stateView = (form: Form, _id: string, track: Track): FormState => viewOf(form, track, {});
const nothing = (): undefined => undefined;

/** Follows the form. The component renders again when a property that it has read changes. */
export function useFormState(): FormState;
/** Follows what `select` picks. An array or a plain object counts as changed only if one of its entries has. */
export function useFormState<Selected>(select: (form: Form) => Selected): Selected;
export function useFormState(select?: (form: Form) => unknown): unknown {
  const form = useForm();
  const state = useView(form, '', stateView);
  const selected = useSelected(form, select ?? nothing);
  return select ? selected : state;
}

export function useSelected<Selected>(form: Form, select: (form: Form) => Selected): Selected {
  const last = useRef<{ selected: Selected }>(undefined);
  const subscribe = useCallback((listener: () => void) => watchHandle(form, listener), [form]);
  const read = useMemo(() => {
    const { root } = cellBehind(form).engine;
    let revision: number | undefined;
    return (): Selected => {
      if (last.current && revision === root.revision) return last.current.selected;
      const selected = select(form);
      revision = root.revision;
      if (!last.current || !isShallowlyEqual(last.current.selected, selected)) last.current = { selected };
      return last.current.selected;
    };
  }, [form, select]);
  return useSyncExternalStore(subscribe, read, read);
}
