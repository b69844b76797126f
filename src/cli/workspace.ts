import { existsSync } from 'node:fs';
import { pino } from 'pino';
import { isPostgres } from '../../ormconfig';
import { badInput } from '../actuarial/errors';
import { Scope } from '../services/scope';
import { Services } from '../services/services';
import { DEFAULT_SERVICE_SETTINGS } from '../services/settings';
import { withFlags } from './file-options';

/** Does one command's work on a database, with no server. */
export function withScope<T>(database: string, work: (scope: Scope) => Promise<T>): Promise<T> {
  return withServices(database, 1, (services) => work(new Scope(services)));
}

export async function withServices<T>(
  database: string,
  threads: number,
  work: (services: Services) => Promise<T>,
): Promise<T> {
  const settings = { ...DEFAULT_SERVICE_SETTINGS, database, threads };
  const services = await Services.open(settings, pino({ level: 'warn' }, process.stderr));
  try {
    return await work(services);
  } finally {
    await services.close();
  }
}

/** For a command that only reads, where a misspelt path must not become a new database. */
export function existing(database: string): string {
  if (isPostgres(database) || existsSync(database)) return database;
  throw badInput(`There is no database at ${database}.`);
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`Warning: ${withFlags(warning)}`);
}
