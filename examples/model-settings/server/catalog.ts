import { sql } from 'kysely';
import type { ModelInfo } from '../protocol.js';
import { readManifests, type Manifest } from './manifests.js';
import type { Database } from './tables.js';

export interface Catalog {
  /** The ids of the models whose plug-ins this process has. The database may know more. */
  installed: readonly string[];
  perils(): Promise<string[]>;
  regions(peril: string): Promise<string[]>;
  models(where?: { peril: string; region: string }): Promise<ModelInfo[]>;
}

/** Enters the plug-ins' models in the database, and answers from there. */
export async function openCatalog(db: Database): Promise<Catalog> {
  const manifests = readManifests();
  await db.transaction().execute(async (transaction) => {
    // Processes that start together take turns.
    await sql`lock table models in share row exclusive mode`.execute(transaction);
    for (const manifest of manifests) await register(transaction, manifest);
  });

  const installed = manifests.map(({ id }) => id);
  const offers = db
    .selectFrom('models')
    .innerJoin('model_regions', 'model', 'id')
    .where('id', '=', (eb) => eb.fn.any(eb.val(installed)))
    .distinct();
  return {
    installed,
    async perils() {
      return (await offers.select('peril').orderBy('peril').execute()).map(({ peril }) => peril);
    },
    async regions(peril) {
      const rows = await offers.select('region').where('peril', '=', peril).orderBy('region').execute();
      return rows.map(({ region }) => region);
    },
    models(where) {
      const narrowed = where ? offers.where('peril', '=', where.peril).where('region', '=', where.region) : offers;
      return narrowed.select(['id', 'name', 'description']).orderBy('name').execute();
    },
  };
}

async function register(db: Database, { regions, ...model }: Manifest): Promise<void> {
  await db
    .insertInto('perils')
    .values({ name: model.peril })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  await db
    .insertInto('regions')
    .values(regions.map((name) => ({ name })))
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  await db
    .insertInto('models')
    .values(model)
    .onConflict((conflict) => conflict.column('id').doUpdateSet(model))
    .execute();
  await db.deleteFrom('model_regions').where('model', '=', model.id).execute();
  await db
    .insertInto('model_regions')
    .values([...new Set(regions)].map((region) => ({ model: model.id, region })))
    .execute();
}
