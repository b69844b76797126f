import { pino } from 'pino';
import { Scope } from '../services/scope';
import { DEFAULT_SERVICE_SETTINGS, Services } from '../services/services';

/** Does one command's work on a database, with no server. */
export async function withScope<T>(database: string, work: (scope: Scope) => Promise<T>): Promise<T> {
  const settings = { ...DEFAULT_SERVICE_SETTINGS, database, threads: 1 };
  const services = await Services.open(settings, pino({ level: 'warn' }, process.stderr));
  try {
    return await work(new Scope(services));
  } finally {
    await services.close();
  }
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`Warning: ${warning}`);
}
