import { pathToFileURL } from 'node:url';
import type { DataSourceOptions } from 'typeorm';
import { MIGRATIONS } from './migrations';
import { entities } from './src/store/entities';

export const MIGRATIONS_TABLE = 'graunt_migration';

/** How long a read waits for another process that has the whole of a SQLite file locked. */
const BUSY_TIMEOUT_MS = 10_000;

/** SQLITE_OPEN_READWRITE, SQLITE_OPEN_URI and SQLITE_OPEN_FULLMUTEX. */
const OPEN_EXISTING_URI = 0x2 | 0x40 | 0x10000;

/** How SQLite opens a file that exists, as the parameters of its URI. */
export type SqliteMode = 'mode=rw' | 'mode=ro' | 'mode=ro&immutable=1';

export function isPostgres(location: string): boolean {
  return /^postgres(ql)?:\/\//.test(location);
}

/** The only place that names a driver. `location` is a SQLite path or a PostgreSQL URL. */
export function dataSourceOptions(location: string, mode?: SqliteMode): DataSourceOptions {
  const common = { migrations: MIGRATIONS, migrationsTableName: MIGRATIONS_TABLE, synchronize: false };
  if (isPostgres(location))
    return { ...common, type: 'postgres', url: location, entities: entities('bytea'), connectTimeoutMS: 10_000 };
  const file = mode
    ? { database: `${pathToFileURL(location).href}?${mode}`, flags: OPEN_EXISTING_URI }
    : { database: location };
  return { ...common, ...file, type: 'sqlite', entities: entities('blob'), busyTimeout: BUSY_TIMEOUT_MS };
}
