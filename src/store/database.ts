import { Mutex } from 'async-mutex';
import { type DataSource, type EntityManager, MigrationExecutor, type QueryRunner } from 'typeorm';
import { MIGRATIONS } from '../../migrations';
import { isPostgres } from '../../ormconfig';
import { GrauntError } from '../actuarial/errors';
import { codeOf } from '../thrown';
import { connect, unusable } from './connection';

declare const inTransaction: unique symbol;
/** Only `Database.write` makes one, so whatever takes one cannot write outside the lock. */
export type Transaction = EntityManager & { readonly [inTransaction]: true };

/** Any number, so long as every Graunt process takes the same one. */
const ADVISORY_LOCK = 1_662_012_500;

/**
 * One writer at a time, and readers who see only what is committed.
 *
 * TypeORM gives SQLite one connection, on which overlapping transactions lose writes and reads see unfinished ones.
 * So writes queue on a mutex, and reads have a connection of their own.
 */
export class Database {
  private readonly lock = new Mutex();

  static async open(location: string): Promise<Database> {
    const writer = await connect(location);
    const database = new Database(location, writer, writer);
    try {
      await database.prepare();
      return database;
    } catch (error) {
      await database.close();
      throw unusable(location, error);
    }
  }

  private constructor(
    readonly location: string,
    private readonly writer: DataSource,
    private reader: DataSource,
  ) {}

  get isPostgres(): boolean {
    return isPostgres(this.location);
  }

  read<T>(work: (manager: EntityManager) => Promise<T>): Promise<T> {
    const sharesConnection = this.reader === this.writer && !this.isPostgres;
    return sharesConnection ? this.lock.runExclusive(() => work(this.reader.manager)) : work(this.reader.manager);
  }

  /** All or nothing. When it resolves, the write is on disk. */
  write<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return this.exclusively((runner) => work(runner.manager as Transaction));
  }

  async close(): Promise<void> {
    await this.lock.runExclusive(async () => {
      for (const source of new Set([this.reader, this.writer])) if (source.isInitialized) await source.destroy();
    });
  }

  private async prepare(): Promise<void> {
    await this.refuseNewer();
    if (!this.isPostgres) {
      await this.writer.query('PRAGMA journal_mode = WAL');
      await this.writer.query('PRAGMA synchronous = FULL');
      await this.writer.query(`PRAGMA journal_size_limit = ${64 * 2 ** 20}`);
    }
    await this.exclusively((runner) => {
      const executor = new MigrationExecutor(this.writer, runner);
      executor.transaction = 'none';
      return executor.executePendingMigrations();
    });
    if (!this.isPostgres && this.location !== ':memory:') {
      this.reader = await connect(this.location);
    }
  }

  private async refuseNewer(): Promise<void> {
    const table = this.writer.options.migrationsTableName ?? '';
    const runner = this.writer.createQueryRunner();
    const exists = await runner.hasTable(table).finally(() => runner.release());
    const applied = exists ? await this.writer.query<{ name: string }[]>(`SELECT name FROM ${table}`) : [];
    const unknown = applied.find(({ name }) => !MIGRATIONS.some((migration) => migration.name === name));
    if (!unknown) return;
    throw new GrauntError(
      'CONFLICT',
      `The database was written by a newer release of Graunt (it has the migration ${unknown.name}). ` +
        'It has not been changed. Upgrade Graunt to open it.',
    );
  }

  /**
   * The database's own lock keeps out other processes. The statements are written out since TypeORM cannot begin
   * with that lock, and loses track of a transaction that SQLite has rolled back by itself, as on a full disk.
   */
  private exclusively<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    return this.lock.runExclusive(async () => {
      const runner = this.writer.createQueryRunner();
      try {
        await runner.query(this.isPostgres ? 'BEGIN' : 'BEGIN IMMEDIATE');
        if (this.isPostgres) await runner.query(`SELECT pg_advisory_xact_lock(${ADVISORY_LOCK})`);
        const result = await work(runner);
        await runner.query('COMMIT');
        return result;
      } catch (error) {
        await runner.query('ROLLBACK').catch(() => undefined);
        throw isOutOfSpace(error) ? new GrauntError('LIMIT_EXCEEDED', OUT_OF_SPACE) : error;
      } finally {
        await runner.release();
      }
    });
  }
}

const OUT_OF_SPACE = 'The database could not grow, so nothing was stored. Free some space on its disk and try again.';

function isOutOfSpace(error: unknown): boolean {
  const code = codeOf(error);
  return code === 'SQLITE_FULL' || code === 'SQLITE_IOERR' || code === '53100';
}
