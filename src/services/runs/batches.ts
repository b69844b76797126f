import { GrauntError } from '../../actuarial/errors';
import type { CurveSetData } from '../../actuarial/interest/curve-set';
import type { NetPayments } from '../../actuarial/runs/curve-runs';
import { stackOf } from '../../thrown';
import type { ValuationJob } from '../../workers/valuation-job';
import { sharesOf } from '../book-jobs';
import { BookValuation } from '../book-valuation';
import type { Budget } from '../budget';
import type { Resources } from '../resources';
import { getScenario } from '../scenarios';
import { Scope } from '../scope';
import type { Batch } from './run-queue';
import { curvesFor } from './runs';

/**
 * Values a batch and stores its reserves. It can be done again, or twice at once, to the same effect.
 * A variation that cannot be valued fails its run. Any other error is thrown, for the queue to try again.
 */
export async function performBatch(resources: Resources, { runId, position }: Batch, budget?: Budget): Promise<void> {
  const scope = new Scope(resources, budget);
  const { runs } = scope.store;
  const run = await scope.loaders.runs.find(runId);
  if (run?.body.status !== 'RUNNING') return;
  const { scenario, variations, variationCount, batchSize } = run.body;
  let reserves: Float64Array;
  try {
    const job = await BookValuation.of(scope, (await getScenario(scope, scenario)).definition).job();
    const range = { first: position * batchSize, end: Math.min(variationCount, (position + 1) * batchSize) };
    const curves = await curvesFor(scope, variations);
    reserves = await resources.runners.run(
      'variationReserves',
      [job, variations, curves, range, curves && (await sharedPayments(resources, run.id, job, curves))],
      scope.budget.signal,
    );
  } catch (error) {
    if (!(error instanceof GrauntError) || error.code === 'UNAVAILABLE') throw error;
    await scope.write((transaction) => runs.end(transaction, runId, 'FAILED', error.message));
    return;
  }
  await scope.write((transaction) => runs.addBatch(transaction, runId, position, reserves));
}

/** Without a floor, every curve discounts the same payments, so a process works them out once for all of a run's batches. */
async function sharedPayments({ results, runners }: Resources, runId: string, job: ValuationJob, curves: CurveSetData) {
  if (job.assumptions.floorAtZero) return undefined;
  const work = () =>
    Promise.all(sharesOf(job.book, true).map((share) => runners.run('netPayments', [{ ...job, share }, curves])));
  const shares = (await results.fetch(`netPayments ${runId}`, work)) as (NetPayments | undefined)[];
  return shares.every((share) => share !== undefined) ? shares : undefined;
}

export const ATTEMPTS = 3;

/**
 * For a batch that has failed in each of its attempts. A fault of ours fails the run. While the store refuses writes,
 * as on a full disk, the run stays as it is, and the queue takes it up again.
 */
export async function giveUp({ store, logger }: Resources, { runId }: Batch, error: unknown): Promise<void> {
  logger.error({ runId, stack: stackOf(error) }, 'A batch failed');
  if (error instanceof GrauntError) return;
  await store.database
    .write((transaction) =>
      store.runs.end(transaction, runId, 'FAILED', 'Graunt met an internal error, which is in its log.'),
    )
    .catch((refusal: unknown) => logger.error({ runId, stack: stackOf(refusal) }, 'A run could not be ended'));
}
