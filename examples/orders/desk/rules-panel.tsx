import { inspect } from 'fieldwise/inspector';
import { useForm } from 'fieldwise/react';
import { useCallback, type ReactNode } from 'react';
import { useWords } from '../page/use-words.js';

/** Which rules are awake, and what each sleeping rule waits for. */
export function RulesPanel(): ReactNode {
  const say = useWords();
  const form = useForm();
  const mount = useCallback((element: HTMLElement) => inspect(form, element), [form]);
  return <aside className="rules-panel" aria-label={say('Rules')} ref={mount} />;
}
