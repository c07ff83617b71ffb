import type { ReactNode } from 'react';
import { useWords } from '../page/use-words.js';
import { parts, type Part } from './parts.js';

interface PickerProps {
  readonly ticked: readonly Part[];
  readonly onTick: (part: Part, isTicked: boolean) => void;
}

export function Picker({ ticked, onTick }: PickerProps): ReactNode {
  const say = useWords();
  return (
    <fieldset className="card picker">
      <legend>{say('Compose the screen')}</legend>
      <div className="row">
        {parts.map((part) => (
          <label key={part.title} className="chip">
            <input
              type="checkbox"
              checked={ticked.includes(part)}
              onChange={({ target }) => onTick(part, target.checked)}
            />
            {say(part.title)}
          </label>
        ))}
      </div>
      <ol className="tour">
        <li>{say('Choose Credit card. The order is too small for one.')}</li>
        <li>{say('Untick Totals. The rule lacks a field, so it sleeps.')}</li>
        <li>{say('Save. The server runs every rule, and refuses.')}</li>
      </ol>
    </fieldset>
  );
}
