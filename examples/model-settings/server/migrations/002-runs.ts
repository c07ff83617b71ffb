import { sql, type Kysely } from 'kysely';

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('runs')
    .addColumn('id', 'uuid', (column) => column.primaryKey().defaultTo(sql`gen_random_uuid()`))
    .addColumn('name', 'text', (column) => column.notNull())
    .addColumn('name_key', 'text', (column) => column.notNull())
    .addColumn('peril', 'text', (column) => column.notNull().references('perils.name'))
    .addColumn('region', 'text', (column) => column.notNull().references('regions.name'))
    .addColumn('model', 'text', (column) => column.notNull().references('models.id'))
    .addColumn('version', 'integer', (column) => column.notNull().defaultTo(1))
    .addColumn('saved_at', 'timestamptz', (column) => column.notNull().defaultTo(sql`now()`))
    .addUniqueConstraint('runs_name_unique', ['name_key'])
    .execute();
  await schema
    .createTable('run_settings')
    .addColumn('run', 'uuid', (column) => column.references('runs.id').onDelete('cascade'))
    .addColumn('component', 'text')
    // Unlike jsonb, json takes any text that a plug-in's field may hold.
    .addColumn('value', 'json', (column) => column.notNull())
    .addPrimaryKeyConstraint('run_settings_key', ['run', 'component'])
    .execute();
}
