import { decodeXml } from 'fieldwise/xsd';
import { useEffect, useRef, useState } from 'react';
import type { ReactElement, SyntheticEvent } from 'react';
import { messageOf } from '../book.js';
import type { SchemaFile } from '../book.js';
import sample from '../sample/plant.xsd?raw';
import { FileButton } from './file-button.js';

interface SchemaDialogProps {
  readonly file: SchemaFile;
  /** Throws if the schema cannot be used. */
  readonly apply: (name: string, text: string) => Promise<void>;
  readonly onClose: () => void;
}

export function SchemaDialog({ file, apply, onClose }: SchemaDialogProps): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const [{ name, text }, setDraft] = useState({ name: file.name, text: file.text });
  const [failure, setFailure] = useState<string>();
  useEffect(() => dialog.current?.showModal(), []);

  const attempt = (action: () => Promise<void>): void => {
    setFailure(undefined);
    action().catch((thrown: unknown) => setFailure(messageOf(thrown)));
  };
  const pick = (picked: File): void =>
    attempt(async () => setDraft({ name: picked.name, text: decodeXml(await picked.arrayBuffer()) }));
  const use = (): void =>
    attempt(async () => {
      await apply(name, text);
      dialog.current?.close();
    });
  const askBeforeDiscarding = (event: SyntheticEvent): void => {
    // A dismissed file picker's cancel event bubbles up to here too.
    if (event.target !== dialog.current || text === file.text) return;
    if (!confirm('Discard your changes to the schema?')) event.preventDefault();
  };

  return (
    <dialog
      ref={dialog}
      className="schema"
      aria-labelledby="schema-title"
      onCancel={askBeforeDiscarding}
      onClose={onClose}
    >
      <div className="stack">
        <h2 id="schema-title">Replace the schema</h2>
        <p className="muted">
          Change a range or an allowed value here, or open another XSD. The recipe keeps its values, and is checked
          again at once.
        </p>
        <div className="field">
          <label htmlFor="schema-text">{name}</label>
          <textarea
            id="schema-text"
            spellCheck={false}
            wrap="off"
            value={text}
            onChange={(event) => setDraft({ name, text: event.currentTarget.value })}
          />
        </div>
        {failure && (
          <p className="notice danger" role="alert">
            {failure}
          </p>
        )}
        <div className="row">
          <FileButton label="Open an XSD" accept=".xsd,.xml" onPick={pick} />
          <button type="button" onClick={() => setDraft({ name: 'plant.xsd', text: sample })}>
            Open the sample
          </button>
          <button type="button" className="push" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button type="button" className="primary" onClick={use}>
            Use this schema
          </button>
        </div>
      </div>
    </dialog>
  );
}
