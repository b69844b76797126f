import type { Run } from '../../store/run-repository';
import type { Services } from '../services';
import type { Batch } from './batches';

/** Hands a run's batches to whoever values them. What has been done is known from the store, never from the queue. */
export abstract class RunQueue {
  constructor(protected readonly services: Services) {}

  /** Queues the batches that the run still lacks. */
  async add(run: Run): Promise<void> {
    const positions = await this.services.store.runs.missingBatches(run);
    await this.enqueue(
      run.id,
      positions.map((position) => ({ runId: run.id, position })),
    );
  }

  /** Takes up the runs that a stop or a crash left unfinished. */
  async resume(): Promise<void> {
    for (const run of await this.services.store.runs.all()) if (run.body.status === 'RUNNING') await this.add(run);
  }

  /** Saves work on a run that has been cancelled or deleted. Its batches would be discarded in any case. */
  abstract drop(runId: string): void;

  abstract close(): Promise<void>;

  protected abstract enqueue(runId: string, batches: readonly Batch[]): Promise<void>;
}
