import type { Run } from '../../store/run-repository';
import { stackOf } from '../../thrown';
import type { Resources } from '../resources';

export interface Batch {
  readonly runId: string;
  readonly position: number;
}

/** How often a queue looks for runs that have no work queued. */
const SWEEP_MS = 5000;

export function logFailure({ logger }: Resources) {
  return (error: unknown) => logger.error({ stack: stackOf(error) }, 'The queue failed');
}

/** Hands a run's batches to whoever values them. What has been done is known from the store, never from the queue. */
export abstract class RunQueue {
  private timer: NodeJS.Timeout | undefined;
  private sweeping: Promise<void> | undefined;

  constructor(protected readonly resources: Resources) {}

  /** Queues the batches that the run still lacks. */
  async add(run: Run): Promise<void> {
    const positions = await this.resources.store.runs.missingBatches(run);
    await this.enqueue(
      run.id,
      positions.map((position) => ({ runId: run.id, position })),
    );
  }

  /** Takes up the runs that a stop or a crash left unfinished, and from then on any whose batches were lost. */
  async resume(): Promise<void> {
    this.timer ??= setInterval(() => {
      this.sweeping ??= this.sweep().finally(() => (this.sweeping = undefined));
    }, SWEEP_MS).unref();
    await this.addUnfinished().catch(logFailure(this.resources));
  }

  /** Saves work on a run that has been cancelled or deleted. Its batches would be discarded in any case. */
  abstract drop(runId: string): void;

  async close(): Promise<void> {
    clearInterval(this.timer);
    await this.sweeping;
  }

  /** It is harmless to queue a run twice. */
  protected abstract enqueue(runId: string, batches: readonly Batch[]): Promise<void>;

  /** Whether a run may be unfinished with none of its batches queued. */
  protected abstract mayHaveLostWork(): Promise<boolean>;

  private async sweep(): Promise<void> {
    try {
      if (await this.mayHaveLostWork()) await this.addUnfinished();
    } catch (error) {
      logFailure(this.resources)(error);
    }
  }

  private async addUnfinished(): Promise<void> {
    for (const run of await this.resources.store.runs.all()) if (run.body.status === 'RUNNING') await this.add(run);
  }
}
