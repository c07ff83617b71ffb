import { sql, type Expression, type Selectable, type SqlBool } from 'kysely';
import type { RunFilter, RunInput, RunSummary, StoredRun } from '../protocol.js';
import type { Database, Tables } from './tables.js';

export type Refusal = 'nameTaken' | 'changed' | 'missing';

/** Worked out here, since what SQL's lower() does depends on the server's locale. */
const keyOf = (name: string): string => name.trim().normalize('NFC').toLowerCase();

export class RunStore {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** The latest first. */
  async list(filter: RunFilter, limit: number | null): Promise<RunSummary[]> {
    const query = this.#db.selectFrom('runs').selectAll().where(matches(filter));
    const rows = await query.orderBy('saved_at', 'desc').orderBy('name_key').limit(limit).execute();
    return rows.map(summaryOf);
  }

  async count(filter: RunFilter): Promise<number> {
    const query = this.#db.selectFrom('runs').where(matches(filter));
    return (await query.select(sql<number>`count(*)::integer`.as('count')).executeTakeFirstOrThrow()).count;
  }

  /** One statement, so that the run and its settings are of one version. */
  async find(id: string): Promise<StoredRun | undefined> {
    const row = await this.#db
      .selectFrom('runs')
      .selectAll()
      .select((eb) =>
        eb
          .selectFrom('run_settings')
          .whereRef('run', '=', 'runs.id')
          .select(sql<StoredRun['settings'] | null>`json_object_agg(component, value)`.as('settings'))
          .as('settings'),
      )
      .where('id', '=', id)
      .executeTakeFirst();
    return row && { ...summaryOf(row), settings: row.settings ?? {} };
  }

  async isNameTaken(name: string, except: string | undefined): Promise<boolean> {
    const row = await this.#db.selectFrom('runs').select('id').where('name_key', '=', keyOf(name)).executeTakeFirst();
    return row !== undefined && row.id !== except;
  }

  create(run: RunInput): Promise<StoredRun | Refusal> {
    return this.#save(run, (db) =>
      db.insertInto('runs').values(columnsOf(run)).returningAll().executeTakeFirstOrThrow(),
    );
  }

  /** Saves only over the version that the caller has seen. */
  replace(id: string, version: number, run: RunInput): Promise<StoredRun | Refusal> {
    return this.#save(run, async (db) => {
      const row = await db
        .updateTable('runs')
        .set({ ...columnsOf(run), version: version + 1, saved_at: sql`now()` })
        .where('id', '=', id)
        .where('version', '=', version)
        .returningAll()
        .executeTakeFirst();
      if (row) return row;
      return (await db.selectFrom('runs').select('id').where('id', '=', id).executeTakeFirst()) ? 'changed' : 'missing';
    });
  }

  /** One statement. It deletes nothing unless as many runs match as the person agreed to, and returns how many went. */
  async deleteMatching(filter: RunFilter, agreed: number): Promise<number> {
    const { numDeletedRows } = await this.#db
      .deleteFrom('runs')
      .where(matches(filter))
      .where(sql<number>`(select count(*) from runs where ${matches(filter)})`, '=', agreed)
      .executeTakeFirstOrThrow();
    return Number(numDeletedRows);
  }

  async #save(
    { settings }: RunInput,
    writeRun: (db: Database) => Promise<Selectable<Tables['runs']> | Refusal>,
  ): Promise<StoredRun | Refusal> {
    try {
      return await this.#db.transaction().execute(async (db) => {
        const row = await writeRun(db);
        if (typeof row === 'string') return row;
        const components = Object.entries(settings).map(([component, value]) => ({
          run: row.id,
          component,
          value: sql<string>`${JSON.stringify(value)}::text::json`,
        }));
        await db.deleteFrom('run_settings').where('run', '=', row.id).execute();
        if (components.length > 0) await db.insertInto('run_settings').values(components).execute();
        return { ...summaryOf(row), settings };
      });
    } catch (error) {
      if (error instanceof Error && 'constraint' in error && error.constraint === 'runs_name_unique')
        return 'nameTaken';
      throw error;
    }
  }
}

/** strpos has no wildcards, so % and _ are text like any other. */
function matches({ name, peril }: RunFilter): Expression<SqlBool> {
  const hasName = sql<SqlBool>`strpos(name_key, ${keyOf(name)}) > 0`;
  return peril ? sql`${hasName} and peril = ${peril}` : hasName;
}

function columnsOf({ name, peril, region, model }: RunInput): Omit<RunInput, 'settings'> & { name_key: string } {
  return { name: name.trim(), name_key: keyOf(name), peril, region, model };
}

function summaryOf({ id, name, peril, region, model, version, saved_at }: Selectable<Tables['runs']>): RunSummary {
  return { id, name, peril, region, model, version, savedAt: saved_at.toISOString() };
}
