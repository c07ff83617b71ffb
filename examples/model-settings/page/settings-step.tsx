import { undoHistory, type UndoHistory } from 'fieldwise';
import { Scope, useForm, useValue } from 'fieldwise/react';
import { useEffect, useState, useSyncExternalStore, type ReactElement } from 'react';
import { SETTINGS } from '../plug-ins.js';
import { Run } from '../run.js';
import type { PlugInState } from './use-plug-in.js';

export function SettingsStep({ plugIn: { Screen, failure } }: { plugIn: PlugInState }): ReactElement {
  const form = useForm();
  const [history, setHistory] = useState<UndoHistory>();

  // The history lasts as long as the step, so that undo never changes what is out of sight.
  useEffect(() => {
    const started = undoHistory(form);
    setHistory(started);
    return started.dispose;
  }, [form]);

  if (!Screen) return <PlugInMissing failure={failure} />;
  return (
    <Scope at={SETTINGS}>
      {history && <UndoButtons history={history} />}
      <Screen />
    </Scope>
  );
}

export function PlugInMissing({ failure }: { failure: string | undefined }): ReactElement {
  const model = useValue(Run.model);
  if (failure === undefined) return <p className="empty">{model ? 'Loading the model…' : 'Choose a model first.'}</p>;
  return (
    <p className="notice danger" role="alert">
      The model’s settings could not be loaded. {failure}
    </p>
  );
}

function UndoButtons({ history }: { history: UndoHistory }): ReactElement {
  const { canUndo, canRedo } = useSyncExternalStore(history.subscribe, () => history.state);

  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      const key = event.key.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
      event.preventDefault();
      if (key === 'y' || event.shiftKey) history.redo();
      else history.undo();
    }
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [history]);

  return (
    <div className="actions undo">
      <button type="button" className="small" disabled={!canUndo} onClick={history.undo}>
        Undo
      </button>
      <button type="button" className="small" disabled={!canRedo} onClick={history.redo}>
        Redo
      </button>
    </div>
  );
}
