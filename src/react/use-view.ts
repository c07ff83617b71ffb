import { useEffect, useLayoutEffect, useMemo, useSyncExternalStore } from 'react';
import { readsOf } from '../controls/view.js';
import type { Track } from '../controls/view.js';
import { watchHandle } from '../controls/watch.js';
import type { Handle } from '../form/api.js';

/** Fields are present before the first paint. React 18 warns of a layout effect on a server. */
export const useMountEffect = typeof document === 'undefined' ? useEffect : useLayoutEffect;

/**
 * A view of a handle that renders the component again only when a property that it has read changes. So a key press
 * renders nothing at all in a component that leaves the text to its control.
 */
export function useView<Of extends Handle, View extends object>(
  handle: Of,
  id: string,
  makeView: (handle: Of, id: string, track: Track) => View,
): View {
  const store = useMemo(() => {
    const { track, changed } = readsOf(handle);
    const view = makeView(handle, id, track);
    let snapshot = view;
    return {
      subscribe: (listener: () => void) => watchHandle(handle, listener),
      // A new identity, for whatever is memoised on it.
      read: (): View => (changed() ? (snapshot = new Proxy(view, {})) : snapshot),
    };
  }, [handle, id, makeView]);
  return useSyncExternalStore(store.subscribe, store.read, store.read);
}
