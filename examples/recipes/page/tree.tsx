import type { Scope } from 'fieldwise';
import { useForm, useFormState } from 'fieldwise/react';
import type { ReactElement } from 'react';
import { levelOf, titleOf } from './levels.js';

interface TreeProps {
  readonly selected: Scope;
  readonly select: (branch: Scope) => void;
}

export function Tree(props: TreeProps): ReactElement {
  return (
    <ul className="tree">
      <Branch branch={useForm()} {...props} />
    </ul>
  );
}

function Branch({ branch, ...props }: TreeProps & { branch: Scope }): ReactElement {
  const { holds } = levelOf(branch);
  const { title, type, problems, rows } = useFormState(() => ({
    title: titleOf(branch),
    type: branch.keys.includes('type') && branch.field('type').text,
    problems: branch.problems.length,
    rows: holds && branch.list(holds.key).rows,
  }));
  return (
    <li>
      <button type="button" aria-current={branch === props.selected} onClick={() => props.select(branch)}>
        <span className="title">{title}</span> {type && <span className="type">{type}</span>}{' '}
        {problems > 0 && (
          <span className="badge danger">
            {problems}
            <span className="visually-hidden"> {problems === 1 ? 'problem' : 'problems'}</span>
          </span>
        )}
      </button>
      {!!rows?.length && (
        <ul>
          {rows.map((row) => (
            <Branch key={row.key} branch={row} {...props} />
          ))}
        </ul>
      )}
    </li>
  );
}
