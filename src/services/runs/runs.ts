import { GrauntError, within } from '../../actuarial/errors';
import { ReserveDistribution } from '../../actuarial/runs/reserve-distribution';
import {
  countVariations,
  type Variation,
  variationsBetween,
  type VariationsSpec,
  varied,
} from '../../actuarial/runs/variations';
import { buildTerms } from '../../actuarial/scenarios/scenario';
import type { Run } from '../../store/run-repository';
import { loadReferences } from '../bases';
import { BookValuation } from '../book-valuation';
import { withChunks } from '../chunked';
import { doubtsOf } from '../doubts';
import { getScenario, type ScenarioRef } from '../scenarios';
import type { Scope } from '../scope';
import type { RunQueue } from './run-queue';

/** A request that can start and stop runs. */
export type RunScope = Scope & { readonly runs: RunQueue };

/** Small enough to show progress and to lose little with a worker; large enough that storing a batch costs little. */
function batchSizeFor(variationCount: number): number {
  return Math.min(100, Math.ceil(variationCount / 20));
}

export async function curvesFor(scope: Scope, { curveSet }: VariationsSpec) {
  return curveSet === undefined
    ? undefined
    : withChunks(scope, scope.store.curveSets, await scope.loaders.curveSets.get(curveSet));
}

/** Stores the run and queues its batches. It pins the scenario's version. */
export async function startRun(
  scope: RunScope,
  name: string | undefined,
  ref: ScenarioRef,
  variations: VariationsSpec,
): Promise<Run> {
  const { id, version, definition, ...scenario } = await getScenario(scope, ref);
  const curves = await curvesFor(scope, variations);
  const variationCount = countVariations(variations, curves);
  const [first] = variationsBetween(variations, curves, 0, 1);
  const references = await loadReferences(scope, [definition.basis, definition.pricingBasis]);
  within('The first variation', () => buildTerms(definition, references, first));

  const run = await scope.write((transaction) =>
    scope.store.runs.insert(transaction, {
      name: name ?? scenario.name,
      uses: [id, ...(variations.curveSet === undefined ? [] : [variations.curveSet])],
      body: {
        ...{ scenario: { id, version }, variations, variationCount, batchSize: batchSizeFor(variationCount) },
        ...{ completedCount: 0, status: 'RUNNING', author: scope.caller?.name },
      },
    }),
  );
  try {
    await scope.runs.add(run);
  } catch (error) {
    // The request's own budget may have run out, which must not keep the run.
    await scope.store.database.write((transaction) => scope.store.runs.delete(transaction, run.id));
    throw error;
  }
  return run;
}

export async function cancelRun(scope: RunScope, id: string): Promise<Run> {
  await scope.write((transaction) => scope.store.runs.end(transaction, id, 'CANCELLED'));
  scope.runs.drop(id);
  return scope.loaders.runs.get(id);
}

export async function deleteRun(scope: RunScope, id: string): Promise<string> {
  await scope.write((transaction) => scope.store.runs.delete(transaction, id));
  scope.runs.drop(id);
  return id;
}

export interface RunResult {
  readonly run: Run;
  readonly distribution: ReserveDistribution;
}

/** Statistics of part of a run would mislead, since a grid's batches are not a sample of it. */
export async function runResult(scope: Scope, run: Run): Promise<RunResult> {
  const { status } = run.body;
  if (status !== 'COMPLETED') throw new GrauntError('CONFLICT', `The run has no result: it is ${status}.`);
  return {
    run,
    distribution: await scope.once(
      'run',
      run.id,
      async () => new ReserveDistribution(await scope.store.runs.reserves(run)),
    ),
  };
}

async function curveDoubts({ loaders }: Scope, { curveSet }: VariationsSpec): Promise<string[] | undefined> {
  return curveSet === undefined ? undefined : doubtsOf('set of curves', await loaders.curveSets.get(curveSet));
}

/** Those of its scenario and of its curves. */
export async function runWarnings(scope: Scope, { body: { scenario, variations } }: Run): Promise<string[]> {
  const { definition } = await getScenario(scope, scenario);
  const own = await BookValuation.of(scope, definition).warnings();
  return [...own, ...((await curveDoubts(scope, variations)) ?? [])];
}

export interface ValuedVariation extends Variation {
  readonly reserve: number;
  readonly scenario: ScenarioRef;
}

/** Returns what gives a variation with its reserve. It is quickest for indexes in order. */
export async function valuedVariations(scope: Scope, { run: { body }, distribution }: RunResult) {
  const curves = await curvesFor(scope, body.variations);
  const doubts = await curveDoubts(scope, body.variations);
  const SPAN = 2000;
  let known = variationsBetween(body.variations, curves, 0, 0);
  return (index: number): ValuedVariation => {
    const offset = index - (known.at(0)?.index ?? 0);
    if (offset < 0 || offset >= known.length)
      known = variationsBetween(body.variations, curves, index, Math.min(body.variationCount, index + SPAN));
    const variation = known[index - known[0].index];
    const yieldCurve = variation.yieldCurve && { ...variation.yieldCurve, doubts };
    return { ...variation, yieldCurve, reserve: distribution.reserves[index], scenario: body.scenario };
  };
}

/** All the results of one variation, which are worked out afresh. */
export async function variationResult(scope: Scope, variation: ValuedVariation) {
  const { definition } = await getScenario(scope, variation.scenario);
  return BookValuation.of(scope, { ...definition, basis: varied(definition.basis, variation) });
}
