import { ErrorSummary, FormElement, useForm, useFormState } from 'fieldwise/react';
import { useState, type ReactNode } from 'react';
import { pageLinks } from '../page/links.js';
import { post } from '../page/post.js';
import { useWords } from '../page/use-words.js';

interface AccountCardProps {
  readonly title: string;
  readonly action: string;
  readonly url: string;
  /** What to say afterwards, and the title of the page to go on to. */
  readonly greeting: string;
  readonly next: string;
  readonly children: ReactNode;
}

const focus = (element: HTMLElement | null): void => element?.focus();

export function AccountCard({ title, action, url, greeting, next, children }: AccountCardProps): ReactNode {
  const say = useWords();
  const form = useForm();
  const { locale, submitting } = useFormState();
  const [account, setAccount] = useState<{ name: string }>();

  async function send(value: unknown): Promise<unknown> {
    const { answer, rejection } = await post<{ name: string }>(url, value, locale);
    setAccount(answer);
    return rejection;
  }

  return (
    <main className="page account">
      {account ? (
        <div className="card">
          <h2 ref={focus} tabIndex={-1}>
            {say(greeting, account)}
          </h2>
          <a className="button primary" href={pageLinks(locale).find((link) => link.title === next)?.href}>
            {say(next)}
          </a>
        </div>
      ) : (
        <FormElement form={form} className="card" onSubmit={send}>
          <h2>{say(title)}</h2>
          <ErrorSummary />
          {children}
          <button className="primary" aria-disabled={submitting}>
            {say(action)}
          </button>
        </FormElement>
      )}
    </main>
  );
}
