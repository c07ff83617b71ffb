import { useForm, useValue } from 'fieldwise/react';
import { useEffect, useState, type ComponentType } from 'react';
import { loadPlugIn, SETTINGS } from '../plug-ins.js';
import { Run } from '../run.js';
import { messageOf } from './api.js';

const screens = import.meta.glob<ComponentType>('../models/*/screen.tsx', { import: 'Screen' });

export interface PlugInState {
  /** There while the plug-in's entity and rules are in the form. */
  Screen?: ComponentType;
  failure?: string;
}

async function loadScreen(model: string): Promise<ComponentType> {
  const load = screens[`../models/${model}/screen.tsx`];
  if (!load) throw new Error(`There is no models/${model}/screen.tsx.`);
  return load();
}

/** Loads the chosen model's plug-in, and keeps it in the form until another is chosen. */
export function usePlugIn(): PlugInState {
  const form = useForm();
  const model = useValue(Run.model);
  const [state, setState] = useState<PlugInState & { model: string }>();

  useEffect(() => {
    if (model === null) return;
    let isChosen = true;
    let release: (() => void) | undefined;
    Promise.all([loadPlugIn(model), loadScreen(model)])
      .then(([{ rules, entity }, Screen]) => {
        if (!isChosen) return;
        release = form.use(rules, { at: SETTINGS, entity });
        setState({ model, Screen });
      })
      .catch((error: unknown) => {
        if (isChosen) setState({ model, failure: messageOf(error) });
      });
    return () => {
      isChosen = false;
      release?.();
      setState(undefined);
    };
  }, [form, model]);

  return state?.model === model ? state : {};
}
