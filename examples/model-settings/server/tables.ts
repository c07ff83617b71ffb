import type { ColumnType, Generated, Kysely } from 'kysely';

export interface Tables {
  perils: { name: string };
  regions: { name: string };
  models: { id: string; name: string; description: string; peril: string };
  model_regions: { model: string; region: string };
  runs: {
    id: Generated<string>;
    name: string;
    /** The name as it is compared. */
    name_key: string;
    peril: string;
    region: string;
    model: string;
    version: Generated<number>;
    saved_at: Generated<Date>;
  };
  run_settings: { run: string; component: string; value: ColumnType<unknown, string, string> };
}

export type Database = Kysely<Tables>;
