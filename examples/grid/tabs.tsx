import { splitPath } from 'fieldwise';
import { useFormState } from 'fieldwise/react';
import type { KeyboardEvent, ReactElement, ReactNode } from 'react';

const TABS = ['Prices', 'Details'] as const;
export type Tab = (typeof TABS)[number];

export const tabOf = (path: string): Tab => (splitPath(path)[0] === 'prices' ? 'Prices' : 'Details');

interface TabsProps {
  readonly current: Tab;
  readonly onChange: (tab: Tab) => void;
  readonly children: ReactNode;
}

/** Each tab counts its errors, also while its fields are not drawn. */
export function Tabs({ current, onChange, children }: TabsProps): ReactElement {
  const errors = useFormState(({ problems }) =>
    TABS.map(
      (tab) =>
        problems.filter(({ severity, paths: [path = ''] }) => severity === 'error' && tabOf(path) === tab).length,
    ),
  );
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
    const other = current === 'Prices' ? 'Details' : 'Prices';
    onChange(other);
    document.getElementById(`tab-${other}`)?.focus();
  };
  return (
    <>
      <div className="tabs" role="tablist" aria-label="Price list" onKeyDown={onKeyDown}>
        {TABS.map((tab, index) => (
          <button
            key={tab}
            id={`tab-${tab}`}
            type="button"
            role="tab"
            aria-selected={tab === current}
            aria-controls="panel"
            tabIndex={tab === current ? 0 : -1}
            onClick={() => onChange(tab)}
          >
            {tab}
            {!!errors[index] && (
              <span className="badge danger">
                {errors[index].toLocaleString('en')}
                <span className="visually-hidden"> to correct</span>
              </span>
            )}
          </button>
        ))}
      </div>
      <div id="panel" role="tabpanel" aria-labelledby={`tab-${current}`}>
        {children}
      </div>
    </>
  );
}
