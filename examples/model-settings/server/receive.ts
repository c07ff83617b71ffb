import { library, withMembers } from 'fieldwise';
import { requestValidator, type Received, type RequestValidator } from 'fieldwise/server';
import { loadPlugIn, SETTINGS } from '../plug-ins.js';
import type { RunInput } from '../protocol.js';
import { Lookups, Run, runRules } from '../run.js';
import type { Catalog } from './catalog.js';
import type { RunStore } from './runs.js';

const options = { accept: ['json'], limits: { bodyBytes: 1_000_000, listLength: 1000 } } as const;

const modelChoice = requestValidator(library(), Run, { ...options, fields: [Run.model] });
const withoutSettings = requestValidator(runRules, Run, options);
const validators = new Map<string, RequestValidator>();

async function validatorFor(model: string): Promise<RequestValidator> {
  let found = validators.get(model);
  if (!found) {
    const { entity, rules } = await loadPlugIn(model);
    found = requestValidator(library(runRules, rules), withMembers(Run, { [SETTINGS]: entity }), options);
    validators.set(model, found);
  }
  return found;
}

/** Validates a posted run with the fields and rules of the model that it names. `id` is the run that it replaces. */
export async function receiveRun(
  request: Request,
  { runs, catalog, id }: { runs: RunStore; catalog: Catalog; id?: string },
): Promise<Received<RunInput>> {
  const lookups: Lookups = {
    perils: () => catalog.perils(),
    regions: (peril) => catalog.regions(peril),
    models: async (peril, region) => (await catalog.models({ peril, region })).map((model) => model.id),
    isNameTaken: (name) => runs.isNameTaken(name, id),
  };
  const copy = request.clone();
  const choice = await modelChoice.validate(request);
  if (!choice.valid && choice.status !== 422) return choice;
  const model = catalog.installed.find((installed) => choice.valid && installed === choice.value.model);
  // A run that names no model of ours cannot pass the run's own rules, which then say why.
  const checker = model === undefined ? withoutSettings : await validatorFor(model);
  return (await checker.validate(copy, { context: [[Lookups, lookups]] })) as Received<RunInput>;
}
