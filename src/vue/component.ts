import { getCurrentInstance, h, onMounted, shallowRef, watch } from 'vue';
import type { VNode, VNodeArrayChildren, VNodeChild } from 'vue';
import { asHtml } from '../controls/html-props.js';
import type { Draw } from '../controls/parts/draw.js';
import type { Component } from '../controls/reactive.js';
import { scopeGetter } from './context.js';

const READY_MADE = /^Fieldwise/;

/** The component that is being set up. */
export function thisComponent(): Component {
  return {
    name: ownerName(),
    scope: scopeGetter(),
    signal() {
      const version = shallowRef(0);
      let changes = 0;
      return { read: () => version.value, change: () => (version.value = ++changes) };
    },
    follow(get, start) {
      onMounted(() => watch(get, (value, _, onCleanup) => onCleanup(start(value)), { immediate: true, flush: 'post' }));
    },
    dress,
  };
}

function ownerName(): string {
  for (let instance = getCurrentInstance(); instance; instance = instance.parent) {
    const name = instance.type.name ?? instance.type.__name;
    if (name && !READY_MADE.test(name)) return name;
  }
  return 'Vue component';
}

function dress(props: object): Record<PropertyKey, unknown> {
  const [attributes, ref] = asHtml(props);
  // A select has no such attribute: its options say which is selected.
  if ('multiple' in attributes) delete attributes.value;
  if (!ref) return attributes;
  // Not a `ref`, which is called during hydration: text that was typed must not change the form until that is over.
  const connect = ({ el }: VNode): void => ref(el as Element);
  return { ...attributes, onVnodeMounted: connect, onVnodeUpdated: connect, onVnodeBeforeUnmount: () => ref(null) };
}

export const draw: Draw<VNodeChild> = (tag, props, ...children) =>
  h(tag, dress(props), children.length > 0 ? (children as VNodeArrayChildren) : undefined);
