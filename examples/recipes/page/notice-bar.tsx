import { useFormState } from 'fieldwise/react';
import type { ReactElement } from 'react';
import type { EditorProps } from './editor.js';

const LISTED = 10;

export function NoticeBar({ workspace, state: { notice } }: EditorProps): ReactElement {
  const { dirty } = useFormState();
  const details = notice?.details ?? [];
  const isOutdated = notice?.isSaved && dirty;
  return (
    <div role="status" className="status">
      {notice && !isOutdated && (
        <div className={`notice ${notice.tone}`}>
          <div className="row">
            <p>{notice.text}</p>
            <button type="button" className="quiet small push" onClick={() => workspace.dismiss()}>
              Dismiss
            </button>
          </div>
          {details.length > 0 && (
            <ul>
              {details.slice(0, LISTED).map((detail, index) => (
                <li key={index}>{detail}</li>
              ))}
              {details.length > LISTED && <li>and {details.length - LISTED} more</li>}
            </ul>
          )}
          {notice.isConflict && (
            <button type="button" className="small" onClick={() => void workspace.saveCopy()}>
              Save mine as a copy
            </button>
          )}
        </div>
      )}
    </div>
  );
}
