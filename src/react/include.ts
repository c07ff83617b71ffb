import { useRef } from 'react';
import type { ReactNode } from 'react';
import { holdTargets } from '../controls/sources.js';
import { isShallowlyEqual } from '../controls/watch.js';
import type { Target } from '../model/types.js';
import { useScope } from './context.js';
import { useMountEffect } from './use-view.js';

export interface IncludeProps {
  /** Fields, columns, roles, lists or paths. `''` is the whole scope. */
  readonly fields: Target | string | readonly (Target | string)[];
  /** What the inspector calls it. */
  readonly name?: string | undefined;
  readonly children?: ReactNode;
}

/** Includes fields without drawing them: those of a hidden tab, or the columns of a virtualised grid. */
export function Include({ fields, name = 'Include', children }: IncludeProps): ReactNode {
  const scope = useScope();
  // An array that is written in place is a new one at each render, which must not include its fields anew.
  const given = [fields].flat();
  const kept = useRef(given);
  if (!isShallowlyEqual(kept.current, given)) kept.current = given;
  const targets = kept.current;
  useMountEffect(() => holdTargets(scope, targets, name), [scope, targets, name]);
  return children;
}
