import type { DataSource } from 'typeorm';
import { LAST_CHANGE_OF_TABLES, MIGRATIONS } from '../../migrations';
import { MIGRATIONS_TABLE } from '../../ormconfig';
import { GrauntError } from '../actuarial/errors';

/**
 * The names of the migrations that a database has had: none if Graunt has yet to use it. Throws if it is another
 * program's. A SQLite file is Graunt's alone, while PostgreSQL may also hold tables of other names.
 */
export async function appliedMigrations(source: DataSource): Promise<string[]> {
  const isShared = source.options.type === 'postgres';
  const tables = await namesFrom(
    source,
    isShared
      ? 'SELECT relname AS name FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace WHERE nspname = current_schema()'
      : "SELECT name FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*'",
  );
  if (tables.includes(MIGRATIONS_TABLE)) return namesFrom(source, `SELECT name FROM ${MIGRATIONS_TABLE}`);
  const foreign = tables.find((name) => !isShared || source.entityMetadatas.some((own) => own.tableName === name));
  if (foreign === undefined) return [];
  throw new GrauntError(
    'CONFLICT',
    `The database is not Graunt's: it has another program's table ${JSON.stringify(foreign)}. ` +
      'It has not been changed. Name another database.',
  );
}

/** One that is `readable` lacks only migrations that change no table. Throws if it is another program's, or a newer release's. */
export async function formatOf(source: DataSource): Promise<'empty' | 'older' | 'readable' | 'current'> {
  const applied = await appliedMigrations(source);
  const unknown = applied.find((name) => !MIGRATIONS.some((migration) => migration.name === name));
  if (unknown !== undefined) {
    throw new GrauntError(
      'CONFLICT',
      `The database was written by a newer release of Graunt (it has the migration ${unknown}). ` +
        'It has not been changed. Upgrade Graunt to open it.',
    );
  }
  if (!applied.length) return 'empty';
  if (applied.length === MIGRATIONS.length) return 'current';
  return applied.includes(LAST_CHANGE_OF_TABLES.name) ? 'readable' : 'older';
}

async function namesFrom(source: DataSource, query: string): Promise<string[]> {
  return (await source.query<{ name: string }[]>(query)).map(({ name }) => name);
}
