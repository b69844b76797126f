import type { Run } from '../../store/run-repository';
import type { Resources } from '../resources';

export interface Batch {
  readonly runId: string;
  readonly position: number;
}

/** Hands a run's batches to whoever values them. What has been done is known from the store, never from the queue. */
export abstract class RunQueue {
  constructor(protected readonly resources: Resources) {}

  /** Queues the batches that the run still lacks. */
  async add(run: Run): Promise<void> {
    const positions = await this.resources.store.runs.missingBatches(run);
    await this.enqueue(
      run.id,
      positions.map((position) => ({ runId: run.id, position })),
    );
  }

  /** Takes up the runs that a stop or a crash left unfinished. */
  async resume(): Promise<void> {
    for (const run of await this.resources.store.runs.all()) if (run.body.status === 'RUNNING') await this.add(run);
  }

  /** Saves work on a run that has been cancelled or deleted. Its batches would be discarded in any case. */
  abstract drop(runId: string): void;

  abstract close(): Promise<void>;

  protected abstract enqueue(runId: string, batches: readonly Batch[]): Promise<void>;
}
