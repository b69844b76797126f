import type { Logger } from 'pino';
import { seed } from '../../seeds';
import type { Book } from '../actuarial/portfolio/book';
import { Database } from '../store/database';
import type { Stored } from '../store/repository';
import { type PortfolioBody, Store } from '../store/store';
import { stackOf } from '../thrown';
import { WorkerPool } from '../workers/pool';
import { bytesOf, Cache, type CacheSection, RECHECK_MS } from './cache';
import type { Limits } from './limits';
import { LocalQueue } from './runs/local-queue';
import type { RunQueue } from './runs/run-queue';
import type { ServiceSettings } from './settings';
import { TableLibrary } from './table-library';
import { Tokens } from './tokens';

/** What lives as long as the process: the store, the caches and the threads. */
export class Services {
  readonly cache: Cache;
  readonly tables: TableLibrary;
  /** By the id of a portfolio, a study or a set of curves. */
  readonly chunks: CacheSection<readonly Uint8Array[]>;
  readonly portfolios: CacheSection<Stored<PortfolioBody>>;
  readonly books: CacheSection<Book>;
  /** Of tasks on stored things, which never change. */
  readonly results: CacheSection<unknown>;
  readonly workers: WorkerPool;
  /** Apart from the others, so that a long import holds up no valuation. */
  readonly readers: WorkerPool;
  /** Likewise for the batches of runs. */
  readonly runners: WorkerPool;
  readonly tokens: Tokens;
  readonly limits: Limits;
  private queue: RunQueue | undefined;

  /** Opens the database, and migrates and seeds it as needed. */
  static async open(settings: ServiceSettings, logger: Logger): Promise<Services> {
    const store = new Store(await Database.open(settings.database));
    try {
      await seed(store);
    } catch (error) {
      await store.database.close();
      throw error;
    }
    // BullMQ is loaded only where it is used.
    const Queue = store.database.isPostgres ? (await import('./runs/shared-queue.js')).SharedQueue : LocalQueue;
    return new Services(store, settings, logger, Queue);
  }

  private constructor(
    readonly store: Store,
    settings: ServiceSettings,
    readonly logger: Logger,
    private readonly Queue: new (services: Services) => RunQueue,
  ) {
    const { threads, cacheMb } = (this.limits = settings);
    const cache = (this.cache = new Cache(cacheMb * 2 ** 20));
    this.tables = new TableLibrary(store, cache);
    this.chunks = cache.section<readonly Uint8Array[]>(bytesOf);
    this.portfolios = cache.section<Stored<PortfolioBody>>(bytesOf, RECHECK_MS);
    this.books = cache.section<Book>(bytesOf);
    this.results = cache.section(bytesOf);
    const onError = (error: unknown) => logger.error({ stack: stackOf(error) }, 'A worker thread failed');
    this.workers = new WorkerPool(threads, true, onError);
    this.readers = new WorkerPool(Math.min(2, threads), false, onError);
    // Room for a whole valuation's short-lived objects spares the collector from copying them.
    this.runners = new WorkerPool(threads, false, onError, 192);
    this.tokens = new Tokens(store);
  }

  /** Made on demand, since most commands have no use for its connections. */
  get runs(): RunQueue {
    return (this.queue ??= new this.Queue(this));
  }

  async close(): Promise<void> {
    await this.queue?.close();
    await Promise.all([this.workers, this.readers, this.runners].map((pool) => pool.close()));
    await this.store.database.close();
  }
}
