import { existsSync } from 'node:fs';
import { type DataSource, type EntityManager, MigrationExecutor } from 'typeorm';
import { isPostgres } from '../../ormconfig';
import { GrauntError } from '../actuarial/errors';
import { connect, connectToRead, unusable } from './connection';
import { Seed } from './entities';
import { formatOf } from './format';
import { WriteLock } from './write-lock';

declare const inTransaction: unique symbol;
/** Only `Database.write` makes one, so whatever takes one cannot write outside the lock. */
export type Transaction = EntityManager & { readonly [inTransaction]: true };

/** The location of a database that lasts only as long as its connection. */
export const IN_MEMORY = ':memory:';

const OLDER = 'The database is in an older format. Start graunt serve on it, or on a copy, to bring it up to date.';

/**
 * One writer at a time, and readers who see only what is committed.
 *
 * TypeORM gives SQLite one connection, on which overlapping transactions lose writes and reads see unfinished ones.
 * So writes queue for a lock, and reads have a connection of their own.
 */
export class Database {
  private readonly lock: WriteLock | undefined;

  /** Creates or migrates it as needed. One that is up to date is opened without the write lock. */
  static async open(location: string): Promise<Database> {
    // A connection that may write can change a SQLite file just by closing, so it is first looked at by one that cannot.
    if (!isPostgres(location) && existsSync(location)) await (await Database.look(location)).database.close();
    const writer = await connect(location);
    const database = new Database(location, writer, writer);
    await database.orClose(() => database.prepare(writer));
    return database;
  }

  /** Takes no lock and changes nothing. Undefined if Graunt has yet to use it. */
  static async openToRead(location: string): Promise<Database | undefined> {
    const { database, format } = await Database.look(location);
    if (format === 'current' || format === 'readable') return database;
    await database.close();
    if (format === 'older') throw new GrauntError('CONFLICT', OLDER);
    return undefined;
  }

  private static async look(location: string) {
    const { source, checkSound } = await connectToRead(location);
    const database = new Database(location, source, undefined, checkSound);
    return { database, format: await database.orClose(() => formatOf(source)) };
  }

  private constructor(
    readonly location: string,
    private reader: DataSource,
    private readonly writer?: DataSource,
    private readonly checkSound?: () => void,
  ) {
    this.lock = writer && new WriteLock(writer);
  }

  get isPostgres(): boolean {
    return isPostgres(this.location);
  }

  read<T>(work: (manager: EntityManager) => Promise<T>): Promise<T> {
    const mutex = this.reader === this.writer && !this.isPostgres ? this.lock?.mutex : undefined;
    if (mutex) return mutex.runExclusive(() => work(this.reader.manager));
    return work(this.reader.manager).finally(this.checkSound);
  }

  /** All or nothing. When it resolves, the write is on disk. `signal` ends its wait for the lock. */
  async write<T>(work: (transaction: Transaction) => Promise<T>, signal?: AbortSignal): Promise<T> {
    if (!this.lock) throw new Error('The database is open only to read.');
    return this.lock.hold((runner) => work(runner.manager as Transaction), signal);
  }

  /** Whether it can be read within this time. */
  answersWithin(ms: number): Promise<boolean> {
    return new Promise((resolve) => {
      setTimeout(resolve, ms, false).unref();
      this.read((manager) => manager.count(Seed)).then(
        () => resolve(true),
        () => resolve(false),
      );
    });
  }

  /** For a process that is stopping: a write that does not soon get the lock is refused. */
  shortenWaits(): void {
    this.lock?.shortenWaits();
  }

  async close(): Promise<void> {
    const disconnect = async () => {
      for (const source of [this.reader, this.writer]) if (source?.isInitialized) await source.destroy();
    };
    this.shortenWaits();
    await (this.lock ? this.lock.mutex.runExclusive(disconnect) : disconnect());
  }

  private async orClose<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      await this.close();
      throw unusable(this.location, error);
    }
  }

  private async prepare(writer: DataSource): Promise<void> {
    const format = await formatOf(writer);
    if (!this.isPostgres) {
      await writer.query('PRAGMA journal_mode = WAL');
      await writer.query('PRAGMA synchronous = FULL');
      await writer.query(`PRAGMA journal_size_limit = ${64 * 2 ** 20}`);
      // SQLite's own wait for its lock cannot be ended early, so WriteLock does the waiting.
      await writer.query('PRAGMA busy_timeout = 0');
    }
    if (format !== 'current') {
      await this.write(({ queryRunner }) => {
        const executor = new MigrationExecutor(writer, queryRunner);
        executor.transaction = 'none';
        return executor.executePendingMigrations();
      });
    }
    if (!this.isPostgres && this.location !== IN_MEMORY) this.reader = await connect(this.location);
  }
}
