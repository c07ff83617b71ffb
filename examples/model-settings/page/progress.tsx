import { focusField, useForm, useFormState } from 'fieldwise/react';
import type { ReactElement } from 'react';
import { latestPath, stepOf, steps } from './steps.js';

const MOST_LISTED = 6;

interface ProgressProps {
  title: string;
  step: number;
  reached: number;
  onChoose: (step: number) => void;
}

/** The steps, and what keeps OK disabled. */
export function Progress({ title, step, reached, onChoose }: ProgressProps): ReactElement {
  const form = useForm();
  const errors = useFormState().problems.filter(({ severity }) => severity === 'error');
  const unfinished = new Set(errors.flatMap(({ paths }) => paths.map(stepOf)));
  const listed = errors.filter(
    (error, index) => errors.findIndex(({ message }) => message === error.message) === index,
  );

  return (
    <nav className="side-panel" aria-label="Steps">
      <h2>{title}</h2>
      <ol className="steps">
        {steps.map(({ title: name }, index) => {
          const state = index === step || index > reached ? undefined : unfinished.has(index) ? 'wrong' : 'done';
          return (
            <li key={name}>
              <button
                aria-current={index === step && 'step'}
                disabled={index > reached}
                onClick={() => onChoose(index)}
              >
                <span className="mark" data-state={state} aria-hidden>
                  {state === 'wrong' ? '!' : index + 1}
                </span>
                {name}
                {state === 'wrong' && <span className="visually-hidden">(has errors)</span>}
              </button>
            </li>
          );
        })}
      </ol>
      {listed.length > 0 && (
        <section className="to-do" aria-labelledby="to-do">
          <h3 id="to-do">Before you can save</h3>
          <ul className="list">
            {listed.slice(0, MOST_LISTED).map(({ message, paths }) => (
              <li key={message}>
                <button onClick={() => void focusField(form, latestPath(paths))}>{message}</button>
              </li>
            ))}
            {listed.length > MOST_LISTED && <li className="hint">and {listed.length - MOST_LISTED} more</li>}
          </ul>
        </section>
      )}
    </nav>
  );
}
