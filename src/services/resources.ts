import type { Logger } from 'pino';
import type { Book } from '../actuarial/book/book';
import type { Stored } from '../store/repository';
import type { PortfolioBody, Store } from '../store/store';
import { stackOf } from '../thrown';
import { WorkerPool } from '../workers/pool';
import { bytesOf, Cache, type CacheSection, RECHECK_MS } from './cache';
import type { ServiceSettings } from './settings';
import { TableLibrary } from './table-library';

/** What requests share, for as long as the process lives: the store, the caches and the threads. */
export class Resources {
  readonly cache: Cache;
  readonly tables: TableLibrary;
  /** By the id of a portfolio, a study or a set of curves. */
  readonly chunks: CacheSection<readonly Uint8Array[]>;
  readonly portfolios: CacheSection<Stored<PortfolioBody>>;
  /** By a portfolio's digest. */
  readonly legends: CacheSection<Uint8Array>;
  readonly books: CacheSection<Book>;
  /** Of tasks on stored things, which never change. */
  readonly results: CacheSection<unknown>;
  readonly workers: WorkerPool;
  /** Apart from the others, so that a long import holds up no valuation. */
  readonly readers: WorkerPool;
  /** Likewise for the batches of runs. */
  readonly runners: WorkerPool;

  constructor(
    readonly store: Store,
    { threads, cacheMb }: ServiceSettings,
    readonly logger: Logger,
  ) {
    const cache = (this.cache = new Cache(cacheMb * 2 ** 20));
    this.tables = new TableLibrary(store, cache);
    this.chunks = cache.section<readonly Uint8Array[]>(bytesOf);
    this.portfolios = cache.section<Stored<PortfolioBody>>(bytesOf, RECHECK_MS);
    this.legends = cache.section<Uint8Array>(bytesOf);
    this.books = cache.section<Book>(bytesOf);
    this.results = cache.section(bytesOf);
    const onError = (error: unknown) => logger.error({ stack: stackOf(error) }, 'A worker thread failed');
    this.workers = new WorkerPool(threads, true, onError);
    this.readers = new WorkerPool(Math.min(2, threads), false, onError);
    this.runners = new WorkerPool(threads, false, onError);
  }

  async close(): Promise<void> {
    await Promise.all([this.workers, this.readers, this.runners].map((pool) => pool.close()));
    await this.store.database.close();
  }
}
