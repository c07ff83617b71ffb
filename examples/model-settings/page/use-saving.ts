import { submitAndFocus, useForm } from 'fieldwise/react';
import { rejectionFrom } from 'fieldwise/server';
import { useState } from 'react';
import type { RunSummary, StoredRun } from '../protocol.js';
import { api, messageOf } from './api.js';

/** Why a valid run was not saved. The form keeps all that was typed. */
export type Setback =
  { kind: 'changed'; theirs: RunSummary } | { kind: 'deleted' } | { kind: 'failed'; reason: string };

export interface Saving {
  setback: Setback | undefined;
  /** Saves over that version of a run, or as a new one. */
  save: (over: RunSummary | undefined) => void;
}

export function useSaving(): Saving {
  const form = useForm();
  const [setback, setSetback] = useState<Setback>();

  async function send(value: unknown, over: RunSummary | undefined): Promise<unknown> {
    const response = await api.save(value, over);
    if (over && response.status === 412) setSetback({ kind: 'changed', theirs: await api.run(over.id) });
    else if (over && response.status === 404) setSetback({ kind: 'deleted' });
    else {
      const rejection = await rejectionFrom(response);
      if (rejection) return rejection;
      const saved = (await response.json()) as StoredRun;
      form.reset(saved);
      location.assign(`./?saved=${saved.id}`);
    }
    return undefined;
  }

  return {
    setback,
    save(over) {
      submitAndFocus(form, (value) => send(value, over)).catch((error: unknown) =>
        setSetback({ kind: 'failed', reason: messageOf(error) }),
      );
    },
  };
}
