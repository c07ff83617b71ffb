import { splitPath, type Form, type UndoHistory } from 'fieldwise';
import { ErrorSummary, FormElement, useFormState } from 'fieldwise/react';
import { useState, type ReactNode } from 'react';
import type { Order } from '../model.js';
import { post } from '../page/post.js';
import { useWords } from '../page/use-words.js';
import { ActionBar, type Receipt } from './action-bar.js';
import { parts, type Part } from './parts.js';
import { Picker } from './picker.js';
import { RulesPanel } from './rules-panel.js';
import { SavedOrders } from './saved-orders.js';

export function Desk({ form, history }: { form: Form<typeof Order>; history: UndoHistory }): ReactNode {
  const say = useWords();
  const [ticked, setTicked] = useState(parts);
  const [receipt, setReceipt] = useState<Receipt>();
  const [refusedValue, setRefusedValue] = useState<unknown>();
  const isRefused = useFormState(({ value }) => value === refusedValue);

  function tick(part: Part, isTicked: boolean): void {
    setTicked((before) => parts.filter((each) => (each === part ? isTicked : before.includes(each))));
  }

  function reveal(path: string): void {
    const [member = ''] = splitPath(path);
    const part = parts.find(({ members }) => members.includes(member));
    if (part) tick(part, true);
  }

  async function save(order: unknown): Promise<unknown> {
    const of = form.value;
    // A second click must not order the same things again.
    if (receipt?.of === of) return undefined;
    const { answer, rejection, isRefusal } = await post<{ number: number }>('/api/orders', order, form.locale);
    if (answer) setReceipt({ number: answer.number, of });
    setRefusedValue(isRefusal ? of : undefined);
    return rejection;
  }

  return (
    <main className="page desk">
      <div className="with-side">
        <div className="stack">
          <Picker ticked={ticked} onTick={tick} />
          {ticked.length === 0 ? (
            <p className="empty">{say('Tick a component to begin. What you typed is kept.')}</p>
          ) : (
            <FormElement form={form} onSubmit={save} reveal={reveal} className="stack" autoComplete="off">
              <ErrorSummary title={say(isRefused ? 'The server refused the order' : 'The order was not saved')} />
              <div className="parts">
                {ticked.map(({ title, content, isWide }) => (
                  <fieldset key={title} className={isWide ? 'card full' : 'card'}>
                    <legend>{say(title)}</legend>
                    {content}
                  </fieldset>
                ))}
              </div>
              <ActionBar history={history} receipt={receipt} />
            </FormElement>
          )}
          <SavedOrders latest={receipt?.number} />
        </div>
        <RulesPanel />
      </div>
    </main>
  );
}
