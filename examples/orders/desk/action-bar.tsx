import type { UndoHistory } from 'fieldwise';
import { useFormState } from 'fieldwise/react';
import { useSyncExternalStore, type ReactNode } from 'react';
import { useWords } from '../page/use-words.js';

export interface Receipt {
  readonly number: number;
  /** The form's value when it was saved. */
  readonly of: unknown;
}

export function ActionBar({ history, receipt }: { history: UndoHistory; receipt: Receipt | undefined }): ReactNode {
  const say = useWords();
  const { canUndo, canRedo } = useSyncExternalStore(history.subscribe, () => history.state);
  const { valid, submitting } = useFormState();
  const savedAs = useFormState((form) => (valid && receipt && form.value === receipt.of ? receipt.number : undefined));
  const verdict = valid ? say('This screen is valid') : say('This screen has errors');

  return (
    <div className="action-bar row">
      <button type="button" aria-disabled={!canUndo} onClick={history.undo}>
        {say('Undo')}
      </button>
      <button type="button" aria-disabled={!canRedo} onClick={history.redo}>
        {say('Redo')}
      </button>
      <span role="status" className={`badge push ${valid ? 'success' : 'danger'}`}>
        {savedAs ? say('Saved as order {number}', { number: savedAs }) : verdict}
      </span>
      <button className="primary" aria-disabled={submitting}>
        {say('Save order')}
      </button>
    </div>
  );
}
