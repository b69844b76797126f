import { setTimeout as sleep } from 'node:timers/promises';
import { Mutex } from 'async-mutex';
import type { DataSource, QueryRunner } from 'typeorm';
import { GrauntError } from '../actuarial/errors';
import { codeOf } from '../thrown';

/** Any number, so long as every Graunt process takes the same one. */
export const ADVISORY_LOCK = 1_662_012_500;

/** The longest wait for the lock, whatever the writer's own deadline. */
const MAX_WAIT_SECONDS = 120;
/** And the longest once the process is stopping. */
const LAST_WAIT_MS = 2000;
/** A holder that PostgreSQL has not heard from for this long is frozen. */
const FROZEN_SECONDS = 20;
const RETRY_MS = 10;

const OUT_OF_SPACE = 'The database could not grow, so nothing was stored. Free some space on its disk and try again.';
const BUSY = 'Another writer has the database locked, so nothing was stored. Try again.';
const STOPPING = 'Graunt is stopping while another writer has the database locked, so nothing was stored. Try again.';
const LOST = 'The connection to the database ended during the write, so nothing was stored. Try again.';
const UNCONFIRMED = 'The connection to the database ended as the write finished. See if it was stored before retrying.';

/** Each attempt queues for half a second. A table that another program has locked is given a little longer. */
const BEGIN_ON_POSTGRES = `BEGIN;
  SET LOCAL idle_in_transaction_session_timeout = '${FROZEN_SECONDS}s';
  SET LOCAL lock_timeout = '500ms';
  SELECT pg_advisory_xact_lock(${ADVISORY_LOCK});
  SET LOCAL lock_timeout = '5s'`;

/** PostgreSQL's own timeout misses a holder that froze part way through sending a statement or reading its rows. */
const END_FROZEN_HOLDER = `SELECT pg_terminate_backend(pid)
  FROM pg_locks JOIN pg_stat_activity USING (pid)
  WHERE locktype = 'advisory' AND granted AND (classid, objid, objsubid) = (0, ${ADVISORY_LOCK}, 1)
    AND datname = current_database()
    AND wait_event_type = 'Client' AND state_change < now() - interval '${FROZEN_SECONDS} seconds'`;

/** One writer at a time: a mutex within this process, and the database's own lock between processes. */
export class WriteLock {
  readonly mutex = new Mutex();
  private readonly waits = new Set<AbortController>();
  private isStopping = false;

  constructor(private readonly source: DataSource) {}

  /** Does the work in a transaction. `signal` ends the wait for the lock, but not work that has begun. */
  async hold<T>(work: (runner: QueryRunner) => Promise<T>, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    const wait = new AbortController();
    const giveUp = () => wait.abort(signal?.reason);
    const timer = setTimeout(() => wait.abort(new GrauntError('UNAVAILABLE', BUSY)), 1000 * MAX_WAIT_SECONDS);
    signal?.addEventListener('abort', giveUp);
    this.waits.add(wait);
    if (this.isStopping) endSoon(wait);
    try {
      return await new Promise<T>((resolve, reject) => {
        const refuse = () => reject(wait.signal.reason as Error);
        wait.signal.addEventListener('abort', refuse);
        const begun = (runner: QueryRunner) => {
          wait.signal.removeEventListener('abort', refuse);
          wait.signal.throwIfAborted();
          return work(runner);
        };
        this.mutex.runExclusive(() => this.transact(begun, wait.signal)).then(resolve, reject);
      });
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', giveUp);
      this.waits.delete(wait);
    }
  }

  /** From now on, a write that does not soon get the lock is refused. */
  shortenWaits(): void {
    this.isStopping = true;
    this.waits.forEach(endSoon);
  }

  /**
   * The statements are written out since TypeORM cannot begin with the database's lock, and loses track of a
   * transaction that SQLite has rolled back by itself, as on a full disk.
   */
  private async transact<T>(work: (runner: QueryRunner) => Promise<T>, wait: AbortSignal): Promise<T> {
    wait.throwIfAborted();
    const runner = this.source.createQueryRunner();
    let ifLost = LOST;
    try {
      while (!(await this.begin(runner))) await sleep(RETRY_MS, undefined, { signal: wait });
      const result = await work(runner);
      if (!runner.isReleased) ifLost = UNCONFIRMED;
      await runner.query('COMMIT');
      return result;
    } catch (error) {
      const isLost = await runner.query('ROLLBACK').then(
        () => false,
        () => this.isPostgres,
      );
      if (isOutOfSpace(error)) throw new GrauntError('LIMIT_EXCEEDED', OUT_OF_SPACE);
      if (isBusy(error)) throw new GrauntError('UNAVAILABLE', BUSY);
      throw isLost && !(error instanceof GrauntError) ? new GrauntError('UNAVAILABLE', ifLost) : error;
    } finally {
      await runner.release();
    }
  }

  /** False if another process has the lock. */
  private async begin(runner: QueryRunner): Promise<boolean> {
    try {
      await runner.query(this.isPostgres ? BEGIN_ON_POSTGRES : 'BEGIN IMMEDIATE');
      return true;
    } catch (error) {
      if (!isBusy(error)) throw error;
    }
    if (this.isPostgres) {
      await runner.query('ROLLBACK');
      // One role may not end another's session, which is then left to its own timeout.
      await runner.query(END_FROZEN_HOLDER).catch(() => undefined);
    }
    return false;
  }

  private get isPostgres(): boolean {
    return this.source.options.type === 'postgres';
  }
}

function endSoon(wait: AbortController): void {
  setTimeout(() => wait.abort(new GrauntError('UNAVAILABLE', STOPPING)), LAST_WAIT_MS).unref();
}

function isBusy(error: unknown): boolean {
  const code = codeOf(error);
  return code === 'SQLITE_BUSY' || code === '55P03';
}

function isOutOfSpace(error: unknown): boolean {
  const code = codeOf(error);
  return code === 'SQLITE_FULL' || code === 'SQLITE_IOERR' || code === '53100';
}
