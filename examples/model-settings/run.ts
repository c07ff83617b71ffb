import { asyncAllowed, asyncRule, context, entity, filled, library, text } from 'fieldwise';

/** One line that a database can hold: no control character, and no half of a surrogate pair. */
export const oneLine = { maxLength: 80, pattern: /^[^\p{Cc}\p{Cs}]*$/u };

export const Run = entity('Run', {
  name: text({ ...oneLine, required: true, trim: true, show: 'input', description: 'No two runs may share a name' }),
  peril: text({ ...oneLine, required: true }),
  region: text({ ...oneLine, required: true, show: 'input' }),
  model: text({ ...oneLine, required: true, show: 'input' }),
});

/** What the rules ask of the database. The page asks through HTTP. */
export interface Lookups {
  perils(signal: AbortSignal): Promise<string[]>;
  regions(peril: string, signal: AbortSignal): Promise<string[]>;
  models(peril: string, region: string, signal: AbortSignal): Promise<string[]>;
  /** By any run but the one that is being edited. */
  isNameTaken(name: string, signal: AbortSignal): Promise<boolean>;
}

export const Lookups = context<Lookups>('lookups');

export const NAME_TAKEN = 'Another run has this name';

const nameFree = asyncRule(
  [filled(Run.name), Lookups],
  async (name, lookups, { signal }) => ((await lookups.isNameTaken(name, signal)) ? NAME_TAKEN : undefined),
  { debounce: 250 },
);

const knownPeril = asyncAllowed(Run.peril, [Lookups], (lookups, { signal }) => lookups.perils(signal), {
  message: 'Choose a peril that has a model',
});

const regionOfPeril = asyncAllowed(
  Run.region,
  [filled(Run.peril), Lookups],
  (peril, lookups, { signal }) => lookups.regions(peril, signal),
  { message: 'Choose a region that has a model for this peril' },
);

const modelOfRegion = asyncAllowed(
  Run.model,
  [filled(Run.peril), filled(Run.region), Lookups],
  (peril, region, lookups, { signal }) => lookups.models(peril, region, signal),
  { message: 'Choose a model that covers this peril and region' },
);

export const runRules = library({ nameFree, knownPeril, regionOfPeril, modelOfRegion });
