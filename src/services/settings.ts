import { availableParallelism } from 'node:os';
import { DEFAULT_LIMITS, type Limits } from './limits';

export interface ServiceSettings extends Limits {
  /** A SQLite path or a PostgreSQL URL. */
  readonly database: string;
  readonly threads: number;
  readonly cacheMb: number;
}

export const DEFAULT_SERVICE_SETTINGS: ServiceSettings = {
  ...DEFAULT_LIMITS,
  database: './graunt.sqlite',
  threads: Math.min(8, availableParallelism()),
  cacheMb: 1024,
};
