import { existsSync } from 'node:fs';
import { pino } from 'pino';
import { isPostgres } from '../../ormconfig';
import { badInput } from '../actuarial/errors';
import { Scope } from '../services/scope';
import { Services } from '../services/services';
import { DEFAULT_SERVICE_SETTINGS } from '../services/settings';
import { withFlags } from './file-options';

/** What a command does to its database. One that reads takes no lock and changes nothing. */
export type Use = 'read' | 'write';

/** Does one command's work on a database, with no server. */
export function withScope<T>(database: string, use: Use, work: (scope: Scope) => Promise<T>): Promise<T> {
  return withServices(database, use, 1, (services) => work(new Scope(services)));
}

export async function withServices<T>(
  database: string,
  use: Use,
  threads: number,
  work: (services: Services) => Promise<T>,
): Promise<T> {
  const settings = { ...DEFAULT_SERVICE_SETTINGS, database, threads };
  const logger = pino({ level: 'warn' }, process.stderr);
  const services = await (use === 'read' ? Services.openToRead(settings, logger) : Services.open(settings, logger));
  try {
    return await work(services);
  } finally {
    await services.close();
  }
}

/** For a command whose misspelt path must not become a new database. */
export function existing(database: string): string {
  if (isPostgres(database) || existsSync(database)) return database;
  throw badInput(`There is no database at ${database}.`);
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`Warning: ${withFlags(warning)}`);
}
