import { createElement, useId, useMemo, useSyncExternalStore } from 'react';
import type { ReactNode } from 'react';
import { drawGroup } from '../controls/parts/fields.js';
import { Group as GroupState, isGroup } from '../controls/parts/group.js';
import { scopeIn } from '../controls/sources.js';
import type { ScopeSource } from '../controls/sources.js';
import type { FieldHandle } from '../form/api.js';
import { FormProvider, useScope } from './context.js';
import { draw } from './draw.js';
import { Field } from './field.js';
import { useMountEffect } from './use-view.js';

export interface FieldsProps {
  /** A record, a list or a dictionary. Default: the nearest scope. */
  readonly at?: ScopeSource | undefined;
  /** Is asked about each field, record and list. `undefined` keeps what is generated, and `null` leaves it out. */
  readonly render?: ((field: FieldHandle) => ReactNode) | undefined;
}

interface MemberProps extends Pick<FieldsProps, 'render'> {
  readonly field: FieldHandle;
  readonly label?: string | undefined;
  readonly isTop?: boolean;
}

/** A form generated from the model. */
export function Fields({ at, render }: FieldsProps): ReactNode {
  const field = scopeIn(useScope(), at).field('');
  return createElement(Group, { key: field.key, field, render, isTop: true });
}

function Member(props: MemberProps): ReactNode {
  const { field, label, render } = props;
  const replacement = render?.(field);
  if (replacement !== undefined) return replacement;
  return isGroup(field) ? createElement(Group, props) : createElement(Field, { of: field, label });
}

function Group({ field, label, render, isTop = false }: MemberProps): ReactNode {
  const id = useId();
  const group = useMemo(() => new GroupState(field, isTop), [field, isTop]);
  useSyncExternalStore(group.subscribe, group.outline, group.outline);
  const { isOpen } = group;
  useMountEffect(() => group.include(id, isOpen), [group, id, isOpen]);
  const member = (each: FieldHandle, name?: string): ReactNode =>
    createElement(Member, { key: each.key, field: each, label: name, render });
  return createElement(FormProvider, { form: group.scope }, drawGroup(group, { draw, id, isTop, label, member }));
}
