import { FormProvider } from 'fieldwise/react';
import { TableError } from 'fieldwise/tables';
import { useEffect, useState, type ReactNode } from 'react';
import { Editor } from './editor.js';
import { openWorkspace, readModel, type Workspace } from './workspace.js';

/** What to choose from when a file does not show how it writes dates or numbers. */
const notations = {
  'en-GB': '31/12/2030 and 1,234.5',
  'en-US': '12/31/2030 and 1,234.5',
  'de-DE': '31.12.2030 and 1.234,5',
};

type Opening = (locale?: string) => Promise<Workspace>;

export function App({ sample }: { sample: Workspace }): ReactNode {
  const [workspace, setWorkspace] = useState(sample);
  const [unsaved, setUnsaved] = useState(false);
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<{ message: string; retry: Opening | undefined }>();

  useEffect(() => {
    const ask = (event: Event): void => event.preventDefault();
    if (unsaved) addEventListener('beforeunload', ask);
    return () => removeEventListener('beforeunload', ask);
  }, [unsaved]);

  function open(opening: Opening, locale?: string): void {
    if (unsaved && !locale && !confirm('Open this in place of the locations that you have edited?')) return;
    setBusy(true);
    setFailure(undefined);
    opening(locale)
      .then((opened) => {
        setWorkspace(opened);
        setUnsaved(false);
      })
      .catch((error: unknown) => {
        const isAmbiguous = error instanceof TableError && error.code === 'ambiguous';
        const message = error instanceof Error ? error.message : String(error);
        setFailure(
          isAmbiguous
            ? { message: 'How does this file write dates and numbers?', retry: opening }
            : { message, retry: undefined },
        );
      })
      .finally(() => setBusy(false));
  }

  const { retry } = failure ?? {};
  return (
    <>
      <header className="app-header">
        <a className="brand" href="/">
          Fieldwise
        </a>
        <h1>Exposure editor</h1>
        <div className="row push">
          <span className="muted" role="status">
            {busy && 'Opening…'}
          </span>
          <FileButton
            label="Open specification"
            accept=".csv"
            multiple
            disabled={busy}
            onPick={(files) => open(async (locale) => openWorkspace(await readModel(files), workspace.file, locale))}
          />
          <FileButton
            label="Open locations"
            accept=".csv,.tsv,.txt,.xlsx"
            disabled={busy}
            onPick={([file]) => file && open((locale) => openWorkspace(workspace.model, file, locale))}
          />
        </div>
      </header>
      <main className="page editor">
        {failure && (
          <div className={`notice row ${retry ? 'info' : 'danger'}`} role="alert">
            {failure.message}
            {retry &&
              Object.entries(notations).map(([locale, example]) => (
                <button key={locale} type="button" className="small" onClick={() => open(retry, locale)}>
                  {example}
                </button>
              ))}
          </div>
        )}
        <FormProvider key={workspace.id} form={workspace.form}>
          <Editor workspace={workspace} onUnsaved={setUnsaved} />
        </FormProvider>
      </main>
    </>
  );
}

interface FileButtonProps {
  label: string;
  accept: string;
  multiple?: boolean;
  disabled: boolean;
  onPick: (files: File[]) => void;
}

function FileButton({ label, onPick, ...attributes }: FileButtonProps): ReactNode {
  return (
    <label className="button">
      {label}
      <input
        type="file"
        className="visually-hidden"
        {...attributes}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          target.value = '';
          if (files.length > 0) onPick(files);
        }}
      />
    </label>
  );
}
