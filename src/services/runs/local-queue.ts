import { Semaphore } from 'async-mutex';
import { Budget } from '../budget';
import { ATTEMPTS, giveUp, performBatch } from './batches';
import { type Batch, RunQueue } from './run-queue';

/** On SQLite: the server's own threads take the batches, oldest run first. */
export class LocalQueue extends RunQueue {
  /** One more than the threads, so that none is idle while a batch is stored. */
  private readonly turns = new Semaphore(this.resources.runners.threads + 1);
  private readonly active = new Map<string, { budget: Budget; done: Promise<unknown> }>();

  drop(runId: string): void {
    this.active.get(runId)?.budget.stop(new Error('The run has been stopped.'));
  }

  override async close(): Promise<void> {
    await super.close();
    for (const runId of this.active.keys()) this.drop(runId);
    await Promise.all([...this.active.values()].map(({ done }) => done));
  }

  protected enqueue(runId: string, batches: readonly Batch[]): Promise<void> {
    if (this.active.has(runId)) return Promise.resolve();
    const budget = new Budget();
    const all = Promise.allSettled(batches.map((batch) => this.turns.runExclusive(() => this.perform(batch, budget))));
    this.active.set(runId, { budget, done: all.finally(() => this.active.delete(runId)) });
    return Promise.resolve();
  }

  protected mayHaveLostWork(): Promise<boolean> {
    return Promise.resolve(this.active.size === 0);
  }

  private async perform(batch: Batch, budget: Budget, attempt = 1): Promise<void> {
    try {
      budget.throwIfStopped();
      await performBatch(this.resources, batch, budget);
    } catch (error) {
      if (budget.signal.aborted) return;
      if (attempt < ATTEMPTS) return this.perform(batch, budget, attempt + 1);
      // The run's other batches would fare no better.
      this.drop(batch.runId);
      await giveUp(this.resources, batch, error);
    }
  }
}
