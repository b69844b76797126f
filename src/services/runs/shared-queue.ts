import {
  createPostgresBackend,
  type PostgresConnectionOptions,
  type PostgresQueueBackend,
  Queue,
  Worker,
} from 'bullmq';
import type { Resources } from '../resources';
import { ATTEMPTS, giveUp, performBatch } from './batches';
import { type Batch, logFailure, RunQueue } from './run-queue';

const QUEUE = 'graunt-batches';

/** A worker's event loop is idle while its threads compute, so one that misses this has died. */
const LOCK_MS = 10_000;

/** BullMQ adds its search path to `options`, which pg would replace with those in the URL. So they are given apart. */
function connectionOf({ store }: Resources) {
  const [address, query = ''] = store.database.location.split(/\?(.*)/s);
  const others = query.split('&').filter((pair) => !new URLSearchParams(pair).has('options'));
  return {
    connectionString: `${address}?${others.join('&')}`,
    options: new URLSearchParams(query).getAll('options').at(-1),
    migrate: true,
    max: 4,
  };
}

/** On PostgreSQL: BullMQ hands the batches to `graunt worker` processes. */
export class SharedQueue extends RunQueue {
  private readonly queue = new Queue<
    Batch,
    void,
    string,
    Batch,
    void,
    string,
    PostgresQueueBackend,
    PostgresConnectionOptions
  >(
    QUEUE,
    {
      connection: connectionOf(this.resources),
      defaultJobOptions: {
        attempts: ATTEMPTS,
        backoff: { type: 'exponential', delay: 2000 },
        removeOnComplete: true,
        removeOnFail: true,
      },
    },
    createPostgresBackend,
  ).on('error', logFailure(this.resources));

  override async resume(): Promise<void> {
    await this.queue.waitUntilReady();
    await super.resume();
  }

  /** Workers look at a run's status before each batch, which is as quick as taking the batch off the queue. */
  drop(): void {}

  override async close(): Promise<void> {
    await super.close();
    await this.queue.close();
  }

  protected async mayHaveLostWork(): Promise<boolean> {
    return (await this.queue.getJobCountByTypes('waiting', 'active', 'delayed')) === 0;
  }

  /** The ids make it harmless for every replica to queue the same batch. */
  protected async enqueue(runId: string, batches: readonly Batch[]): Promise<void> {
    await this.queue.addBulk(
      batches.map((data) => ({ name: 'batch', data, opts: { jobId: `${runId}-${data.position}` } })),
    );
  }
}

/** Takes batches until it is closed, which finishes those in hand. */
export async function startWorker(resources: Resources, queue: RunQueue): Promise<{ close(): Promise<void> }> {
  await queue.resume();
  const worker = new Worker<Batch, void, string, PostgresQueueBackend, number, PostgresConnectionOptions>(
    QUEUE,
    async ({ data, attemptsMade }) => {
      try {
        await performBatch(resources, data);
        resources.logger.info(data, 'batch');
      } catch (error) {
        if (attemptsMade + 1 >= ATTEMPTS) await giveUp(resources, data, error);
        throw error;
      }
    },
    {
      connection: connectionOf(resources),
      concurrency: resources.runners.threads + 1,
      ...{ lockDuration: LOCK_MS, stalledInterval: LOCK_MS / 2, maxStalledCount: 1000 },
    },
    createPostgresBackend,
  );
  await worker.on('error', logFailure(resources)).waitUntilReady();
  return worker;
}
