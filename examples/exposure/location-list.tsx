import { useVirtualizer } from '@tanstack/react-virtual';
import type { Entity } from 'fieldwise';
import { Scope, useFormState, useValue } from 'fieldwise/react';
import { useMemo, useRef, useState, type ReactNode } from 'react';
import { placeOf } from './oed/portfolio.js';
import type { Workspace } from './workspace.js';

interface LocationListProps {
  workspace: Workspace;
  selected: number;
  onSelect: (row: number) => void;
}

const searched = ['LocNumber', 'AccNumber', 'LocName', 'StreetAddress', 'PostalCode', 'City'];
const rowHeight = 52;

/** Only the rows in view are drawn. The others are checked all the same, as their columns are included. */
export function LocationList({ workspace: { form, model, lines }, selected, onSelect }: LocationListProps): ReactNode {
  const [search, setSearch] = useState('');
  const [onlyFaulty, setOnlyFaulty] = useState(false);
  const problems = useFormState(() => form.problems);
  const counts = useMemo(() => {
    const byRow = new Map<number, number>();
    for (const { row } of problems.map(placeOf)) byRow.set(row, (byRow.get(row) ?? 0) + 1);
    return byRow;
  }, [problems]);
  const found = useMemo(() => {
    const wanted = search.trim().toLowerCase();
    const holds = (value: unknown): boolean => !!textOf(value)?.toLowerCase().includes(wanted);
    const rows = [...lines.keys()];
    return wanted ? rows.filter((row) => searched.some((name) => holds(form.value.locations[row]?.[name]))) : rows;
  }, [form, lines, search]);
  // The open location stays in the list once it is mended.
  const rows = onlyFaulty ? found.filter((row) => counts.has(row) || row === selected) : found;

  const scroller = useRef<HTMLDivElement>(null);
  const view = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 4,
  });

  return (
    <nav className="side-panel" aria-label="Locations">
      <input
        type="search"
        aria-label="Find a location"
        placeholder="Find by number, name or address"
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      <label className="check">
        <input type="checkbox" checked={onlyFaulty} onChange={({ target }) => setOnlyFaulty(target.checked)} />
        Only those with problems
      </label>
      <div className="locations" ref={scroller}>
        <ul style={{ height: view.getTotalSize() }}>
          {view.getVirtualItems().map(({ index, start }) => {
            const row = rows[index] ?? 0;
            return (
              <li
                key={row}
                style={{ top: start, height: rowHeight }}
                aria-posinset={index + 1}
                aria-setsize={rows.length}
              >
                <button type="button" aria-current={row === selected} onClick={() => onSelect(row)}>
                  <Scope at={`locations.${row}`}>
                    <Names of={model.Location} line={lines[row] ?? 0} />
                  </Scope>
                  {counts.has(row) && (
                    <span className="badge danger">
                      {counts.get(row)}
                      <span className="visually-hidden"> to mend</span>
                    </span>
                  )}
                </button>
              </li>
            );
          })}
        </ul>
        {rows.length === 0 && <p className="empty">No location matches.</p>}
      </div>
    </nav>
  );
}

/** The entity is built at run time, so its values have no type until they are looked at. */
const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

function Names({ of, line }: { of: Entity; line: number }): ReactNode {
  const location = useValue(of);
  return (
    <span className="names">
      <span>{textOf(location.LocName) ?? textOf(location.StreetAddress) ?? 'No name'}</span>
      <span className="muted small">
        Line {line} · {textOf(location.AccNumber)} / {textOf(location.LocNumber)}
      </span>
    </span>
  );
}
