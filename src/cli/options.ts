import { type Command, InvalidArgumentError, Option } from 'commander';
import { describeRange, inRange, type Range } from '../actuarial/checks';
import { DEFAULT_SERVICE_SETTINGS as DEFAULTS } from '../services/settings';

export function numberOption(flags: string, description: string, range: Range = {}): Option {
  return new Option(flags, description).argParser((text) => {
    const value = text.trim() ? Number(text) : NaN;
    if (inRange(value, range)) return value;
    throw new InvalidArgumentError(`It must be ${describeRange(range)}.`);
  });
}

/** One of the API's enum values, in any case. */
export function enumOption(flags: string, description: string, values: readonly string[]): Option {
  return new Option(flags, description).choices(values).argParser((text) => {
    const value = text.toUpperCase().replaceAll('-', '_');
    if (values.includes(value)) return value;
    throw new InvalidArgumentError(`Allowed choices are ${values.join(', ')}.`);
  });
}

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}

export const databaseOption = () =>
  new Option('--database <location>', 'a SQLite path or a postgres:// URL')
    .env('GRAUNT_DATABASE')
    .default(DEFAULTS.database)
    .argParser((text) => {
      // SQLite takes an empty path for a database that vanishes on closing.
      if (text.trim()) return text;
      throw new InvalidArgumentError('It must not be empty.');
    });

export const threadsOption = () =>
  numberOption('--threads <count>', 'worker threads', { min: 1, max: 256, whole: true })
    .env('GRAUNT_THREADS')
    .default(DEFAULTS.threads);

/** What a server and a worker share. */
export function addServiceOptions(command: Command): Command {
  return command
    .addOption(databaseOption())
    .addOption(threadsOption())
    .addOption(
      numberOption('--cache-mb <size>', 'memory for portfolios, tables and results', { min: 1, whole: true })
        .env('GRAUNT_CACHE_MB')
        .default(DEFAULTS.cacheMb),
    )
    .addOption(
      new Option('--log-level <level>', 'of the log on stdout')
        .choices(['debug', 'info', 'warn', 'error', 'silent'])
        .env('GRAUNT_LOG_LEVEL')
        .default('info'),
    );
}
