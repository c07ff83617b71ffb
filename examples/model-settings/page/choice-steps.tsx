import { group, type Field as FieldOf } from 'fieldwise';
import { Field, useField, useForm, useValue } from 'fieldwise/react';
import type { ReactElement } from 'react';
import type { ModelInfo } from '../protocol.js';
import { Run } from '../run.js';

export function NameStep(): ReactElement {
  return (
    <div className="card">
      <Field of={Run.name} className="wide" label="Run name" autoComplete="off" autoFocus />
    </div>
  );
}

export function PerilStep(): ReactElement {
  return <Tiles of={Run.peril} legend="Which peril is modelled?" />;
}

export function RegionStep({ models }: { models: ModelInfo[] }): ReactElement {
  const region = useValue(Run.region);
  return (
    <>
      <Tiles of={Run.region} legend="In which region?" />
      {region !== null && <Tiles of={Run.model} legend="With which model?" details={models} />}
    </>
  );
}

/** A choice among options that come from the server. */
function Tiles({ of, legend, details }: { of: FieldOf<string>; legend: string; details?: ModelInfo[] }): ReactElement {
  const form = useForm();
  const field = useField(of);
  const { options = [], pending, problems } = field;
  // A choice that an earlier one has ruled out is pointed out at once, and so is a list that did not load.
  const told = field.shown.length > 0 ? field.shown : problems.filter(({ code }) => code !== 'required');
  const hasFailed = problems.some(({ code }) => code === 'ruleFailed');

  return (
    <fieldset className="card" id={field.id} aria-busy={pending} aria-describedby={field.messagesProps.id}>
      <legend>{legend}</legend>
      <div className="tiles">
        {options.map((option) => {
          const detail = details?.find(({ id }) => id === option);
          return (
            <label key={option} className="tile">
              <input {...field.optionProps(option)} />
              <strong>{detail?.name ?? option}</strong>
              {detail && <span className="hint">{detail.description}</span>}
            </label>
          );
        })}
        {pending && <p className="muted">Loading…</p>}
        {!pending && !hasFailed && options.length === 0 && <p className="muted">None, for the choices above.</p>}
        {hasFailed && (
          <button type="button" onClick={() => void group(form, [of]).check()}>
            Try again
          </button>
        )}
      </div>
      <div {...field.messagesProps} className="problem live">
        {told.at(-1)?.message}
      </div>
    </fieldset>
  );
}
