import { useEffect, useLayoutEffect, useMemo, useSyncExternalStore } from 'react';
import type { Track } from '../controls/view.js';
import type { Handle, Release } from '../form/api.js';

/** Fields are present before the first paint. React 18 warns of a layout effect on a server. */
export const useMountEffect = typeof document === 'undefined' ? useEffect : useLayoutEffect;

type Watch = (handle: Handle, listener: () => void) => Release;

const watchWithPath: Watch = (handle, listener) => handle.subscribe(listener, { path: true });

/**
 * A view of a handle that renders the component again only when a property that it has read changes. So a key press
 * renders nothing at all in a component that leaves the text to its control.
 */
export function useView<Of extends Handle, View extends object>(
  handle: Of,
  id: string,
  makeView: (handle: Of, id: string, track: Track) => View,
  watch = watchWithPath,
): View {
  const store = useMemo(() => {
    const seen = new Map<string, unknown>();
    const view = makeView(handle, id, (key) => seen.has(key) || seen.set(key, Reflect.get(handle, key)));
    let snapshot = view;
    return {
      subscribe: (listener: () => void) => watch(handle, listener),
      read: (): View => {
        for (const [key, value] of seen) {
          const now: unknown = Reflect.get(handle, key);
          if (Object.is(now, value)) continue;
          seen.set(key, now);
          // A new identity, for whatever is memoised on it.
          snapshot = new Proxy(view, {});
        }
        return snapshot;
      },
    };
  }, [handle, id, makeView, watch]);
  return useSyncExternalStore(store.subscribe, store.read, store.read);
}
