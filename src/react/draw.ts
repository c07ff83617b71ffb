import { createElement } from 'react';
import type { ReactNode } from 'react';
import type { Draw } from '../controls/parts/draw.js';

export const draw: Draw<ReactNode> = (tag, props, ...children) => {
  // React takes this from the select's `defaultValue`.
  const { defaultSelected, ...rest } = props as { defaultSelected?: boolean };
  return createElement(tag, rest, ...(children as ReactNode[]));
};
