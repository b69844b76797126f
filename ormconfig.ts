import type { DataSourceOptions } from 'typeorm';
import { MIGRATIONS } from './migrations';
import { entities } from './src/store/entities';

/** How long a write waits for another process that holds SQLite's lock. */
const BUSY_TIMEOUT_MS = 60_000;

export function isPostgres(location: string): boolean {
  return /^postgres(ql)?:\/\//.test(location);
}

/** The only place that names a driver. `location` is a SQLite path or a PostgreSQL URL. */
export function dataSourceOptions(location: string): DataSourceOptions {
  const common = { migrations: MIGRATIONS, migrationsTableName: 'graunt_migration', synchronize: false };
  return isPostgres(location)
    ? { ...common, type: 'postgres', url: location, entities: entities('bytea'), connectTimeoutMS: 10_000 }
    : { ...common, type: 'sqlite', database: location, entities: entities('blob'), busyTimeout: BUSY_TIMEOUT_MS };
}
