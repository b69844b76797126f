import type { Logger } from 'pino';
import { seed } from '../../seeds';
import { Database, IN_MEMORY } from '../store/database';
import { Store } from '../store/store';
import type { Limits } from './limits';
import { Resources } from './resources';
import { LocalQueue } from './runs/local-queue';
import type { RunQueue } from './runs/run-queue';
import type { ServiceSettings } from './settings';
import { Tokens } from './tokens';

/** A process's resources, with its limits, its tokens and its queue of runs. Only a server or a command holds it whole. */
export class Services extends Resources {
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

  /** Changes nothing. A database that Graunt has yet to use reads as a new one would. */
  static async openToRead(settings: ServiceSettings, logger: Logger): Promise<Services> {
    const database = settings.database === IN_MEMORY ? undefined : await Database.openToRead(settings.database);
    if (!database) return Services.open({ ...settings, database: IN_MEMORY }, logger);
    return new Services(new Store(database), settings, logger, LocalQueue);
  }

  private constructor(
    store: Store,
    settings: ServiceSettings,
    logger: Logger,
    private readonly Queue: new (resources: Resources) => RunQueue,
  ) {
    super(store, settings, logger);
    this.limits = settings;
    this.tokens = new Tokens(store);
  }

  /** Made on demand, since most commands have no use for its connections. */
  get runs(): RunQueue {
    return (this.queue ??= new this.Queue(this));
  }

  override async close(): Promise<void> {
    this.store.database.shortenWaits();
    await this.queue?.close();
    await super.close();
  }
}
