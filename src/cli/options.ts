import { InvalidArgumentError, Option } from 'commander';
import { describeRange, inRange, type Range } from '../actuarial/checks';
import { DEFAULT_SERVICE_SETTINGS as DEFAULTS } from '../services/services';

export function numberOption(flags: string, description: string, range: Range = {}): Option {
  return new Option(flags, description).argParser((text) => {
    const value = text.trim() ? Number(text) : NaN;
    if (inRange(value, range)) return value;
    throw new InvalidArgumentError(`It must be ${describeRange(range)}.`);
  });
}

export const databaseOption = () =>
  new Option('--database <location>', 'a SQLite path or a postgres:// URL')
    .env('GRAUNT_DATABASE')
    .default(DEFAULTS.database);

export const threadsOption = () =>
  numberOption('--threads <count>', 'worker threads for valuations', { min: 1, max: 256, whole: true })
    .env('GRAUNT_THREADS')
    .default(DEFAULTS.threads);

export const cacheOption = () =>
  numberOption('--cache-mb <size>', 'memory for portfolios, tables and results', { min: 1, whole: true })
    .env('GRAUNT_CACHE_MB')
    .default(DEFAULTS.cacheMb);
