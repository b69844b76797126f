import { availableParallelism } from 'node:os';
import type { Logger } from 'pino';
import { seed } from '../../seeds';
import type { Book } from '../actuarial/portfolio/book';
import { Database } from '../store/database';
import type { Stored } from '../store/repository';
import { type PortfolioBody, Store } from '../store/store';
import { WorkerPool } from '../workers/pool';
import { bytesOf, Cache, type CacheSection, RECHECK_MS } from './cache';
import { TableLibrary } from './table-library';

export interface ServiceSettings {
  /** A SQLite path or a PostgreSQL URL. */
  readonly database: string;
  readonly threads: number;
  readonly cacheMb: number;
}

export const DEFAULT_SERVICE_SETTINGS: ServiceSettings = {
  database: './graunt.sqlite',
  threads: Math.min(8, availableParallelism()),
  cacheMb: 1024,
};

/** What lives as long as the process: the store, the caches and the threads. */
export class Services {
  readonly cache: Cache;
  readonly tables: TableLibrary;
  /** By the id of a portfolio or a study. */
  readonly chunks: CacheSection<readonly Uint8Array[]>;
  readonly portfolios: CacheSection<Stored<PortfolioBody>>;
  readonly books: CacheSection<Book>;
  /** Of tasks on stored things, which never change. */
  readonly results: CacheSection<unknown>;
  readonly workers: WorkerPool;
  /** Apart from the others, so that a long import holds up no valuation. */
  readonly readers: WorkerPool;

  /** Opens the database, and migrates and seeds it as needed. */
  static async open(settings: ServiceSettings, logger: Logger): Promise<Services> {
    const store = new Store(await Database.open(settings.database));
    try {
      await seed(store);
    } catch (error) {
      await store.database.close();
      throw error;
    }
    return new Services(store, settings, logger);
  }

  private constructor(
    readonly store: Store,
    { threads, cacheMb }: ServiceSettings,
    readonly logger: Logger,
  ) {
    const cache = (this.cache = new Cache(cacheMb * 2 ** 20));
    this.tables = new TableLibrary(store, cache);
    this.chunks = cache.section<readonly Uint8Array[]>(bytesOf);
    this.portfolios = cache.section<Stored<PortfolioBody>>(bytesOf, RECHECK_MS);
    this.books = cache.section<Book>(bytesOf);
    this.results = cache.section(bytesOf);
    const onError = (error: unknown) => logger.error({ err: error }, 'A worker thread failed');
    this.workers = new WorkerPool(threads, true, onError);
    this.readers = new WorkerPool(Math.min(2, threads), false, onError);
  }

  async close(): Promise<void> {
    await Promise.all([this.workers.close(), this.readers.close()]);
    await this.store.database.close();
  }
}
