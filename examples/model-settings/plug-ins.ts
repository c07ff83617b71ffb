import { library, type AnyEntity, type Library, type Members } from 'fieldwise';

/** What a plug-in's settings.ts exports, beside its rules. */
interface SettingsModule {
  Settings: AnyEntity<string, Members>;
}

export interface PlugIn {
  entity: AnyEntity<string, Members>;
  rules: Library;
}

/** The member of a run that its model's plug-in fills. */
export const SETTINGS = 'settings';

const componentRules = library(import.meta.glob('./components/**/*.rules.ts', { eager: true }));
const modules = import.meta.glob<SettingsModule>('./models/*/settings.ts');

/** Every component's rules come along. Those whose fields the model lacks never run. */
export async function loadPlugIn(model: string): Promise<PlugIn> {
  const load = modules[`./models/${model}/settings.ts`];
  if (!load) throw new Error(`There is no models/${model}/settings.ts.`);
  const module = await load();
  return { entity: module.Settings, rules: library(componentRules, module) };
}
