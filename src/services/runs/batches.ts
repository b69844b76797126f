import { GrauntError } from '../../actuarial/errors';
import { stackOf } from '../../thrown';
import { BookValuation } from '../book-valuation';
import type { Budget } from '../budget';
import { getScenario } from '../scenarios';
import { Scope } from '../scope';
import type { Services } from '../services';
import { curvesFor } from './runs';

export interface Batch {
  readonly runId: string;
  readonly position: number;
}

/**
 * Values a batch and stores its reserves. It can be done again, or twice at once, to the same effect.
 * A variation that cannot be valued fails its run. Any other error is thrown, for the queue to try again.
 */
export async function performBatch(services: Services, { runId, position }: Batch, budget?: Budget): Promise<void> {
  const scope = new Scope(services, budget);
  const { runs } = scope.store;
  const run = await scope.loaders.runs.find(runId);
  if (run?.body.status !== 'RUNNING') return;
  const { scenario, variations, variationCount, batchSize } = run.body;
  try {
    const job = await BookValuation.of(scope, (await getScenario(scope, scenario)).definition).job();
    const range = { first: position * batchSize, end: Math.min(variationCount, (position + 1) * batchSize) };
    const curves = await curvesFor(scope, variations);
    const reserves = await services.runners.run(
      'variationReserves',
      [job, variations, curves, range],
      scope.budget.signal,
    );
    await scope.write((transaction) => runs.addBatch(transaction, runId, position, reserves));
  } catch (error) {
    if (!(error instanceof GrauntError)) throw error;
    await scope.write((transaction) => runs.end(transaction, runId, 'FAILED', error.message));
  }
}

export const ATTEMPTS = 3;

/** For a batch that has met a fault of ours in each of its attempts. */
export async function giveUp({ store, logger }: Services, { runId }: Batch, error: unknown): Promise<void> {
  logger.error({ runId, stack: stackOf(error) }, 'A batch failed');
  await store.database.write((transaction) =>
    store.runs.end(transaction, runId, 'FAILED', 'Graunt met an internal error, which is in its log.'),
  );
}
