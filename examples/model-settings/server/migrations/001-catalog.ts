import type { Kysely } from 'kysely';

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  for (const table of ['perils', 'regions']) {
    await schema
      .createTable(table)
      .addColumn('name', 'text', (column) => column.primaryKey())
      .execute();
  }
  await schema
    .createTable('models')
    .addColumn('id', 'text', (column) => column.primaryKey())
    .addColumn('name', 'text', (column) => column.notNull())
    .addColumn('description', 'text', (column) => column.notNull())
    .addColumn('peril', 'text', (column) => column.notNull().references('perils.name'))
    .execute();
  await schema
    .createTable('model_regions')
    .addColumn('model', 'text', (column) => column.references('models.id'))
    .addColumn('region', 'text', (column) => column.references('regions.name'))
    .addPrimaryKeyConstraint('model_regions_key', ['model', 'region'])
    .execute();
}
