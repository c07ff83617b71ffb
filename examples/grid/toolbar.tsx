import { splitPath } from 'fieldwise';
import { focusField, useForm, useFormState } from 'fieldwise/react';
import { useState } from 'react';
import type { KeyboardEvent, ReactElement, ReactNode } from 'react';
import type { PriceList } from './model.js';

interface ToolbarProps {
  readonly rows: number;
  /** The row that last had the focus. */
  readonly current: number;
  readonly children: ReactNode;
}

const rowOf = (path: string): number => Number(splitPath(path)[1]);

/** Ways to reach a row that is not drawn, which the browser's own search cannot find. */
export function Toolbar({ rows, current, children }: ToolbarProps): ReactElement {
  const form = useForm<typeof PriceList>();
  const [isMissed, setMissed] = useState(false);
  const faulty = useFormState(({ problems }) =>
    problems.flatMap(({ paths }) => paths.filter((path) => rowOf(path) >= 0)),
  );

  const nextProblem = (): void => {
    const path = faulty.find((path) => rowOf(path) > current) ?? faulty[0];
    if (path) void focusField(form, path);
  };
  const find = (event: KeyboardEvent<HTMLInputElement>): void => {
    if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
    event.preventDefault();
    const wanted = event.currentTarget.value.trim().toLowerCase();
    const found = form.value.prices.flatMap(({ sku, product }, index) =>
      [sku, product].some((text) => text?.toLowerCase().includes(wanted)) ? index : [],
    );
    const index = found.find((index) => index > current) ?? found[0];
    setMissed(index === undefined);
    if (index !== undefined) void focusField(form, `prices.${index}.sku`);
  };

  return (
    <div className="row">
      <input
        type="search"
        aria-label="Find a SKU or product"
        placeholder="Find a SKU or product"
        onKeyDown={find}
        onChange={() => setMissed(false)}
      />
      <span className="muted small" aria-live="polite">
        {isMissed ? 'No row matches' : `${rows.toLocaleString('en')} ${rows === 1 ? 'row' : 'rows'}`}
      </span>
      <button type="button" className="push" disabled={faulty.length === 0} onClick={nextProblem}>
        Next problem
      </button>
      {children}
    </div>
  );
}
