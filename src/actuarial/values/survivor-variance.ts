import { badInput } from '../errors';
import { amountsOn } from '../flows/amounts';
import type { WeightedFlow } from '../flows/cash-flow';
import { stepAt } from '../flows/grid';
import { RunOff } from '../flows/run-off';
import { zeros } from '../numerics/arrays';
import type { Recursion } from './recursion';
import { StepPayments } from './step-payments';

/** Of the present value of what a survivor gets after a first death in each step. */
export interface SurvivorMoments {
  readonly means: number[];
  readonly variances: number[];
}

/**
 * `afterAnyDeath` and `afterEarlyDeath` are the discounted payments at each time; the second are made only after a
 * death before step `early`. The lives are independent, so the second's survival is the same whenever the first dies.
 */
export function survivorMoments(
  afterAnyDeath: ArrayLike<number>,
  afterEarlyDeath: ArrayLike<number>,
  early: number,
  survivorAlive: ArrayLike<number>,
): SurvivorMoments {
  const steps = survivorAlive.length - 1;
  const moments = { means: zeros(steps), variances: zeros(steps) };
  const fill = (from: number, to: number, paymentAt: (k: number) => number) => {
    let mean = 0;
    let secondMoment = 0;
    for (let k = steps - 1; k >= from; k--) {
      const payment = paymentAt(k + 1);
      secondMoment += payment * (survivorAlive[k + 1] * payment + 2 * mean);
      mean += survivorAlive[k + 1] * payment;
      if (k >= to) continue;
      moments.means[k] = mean;
      moments.variances[k] = Math.max(0, secondMoment - mean * mean);
    }
  };
  if (early > 0) fill(0, early, (k) => afterAnyDeath[k] + afterEarlyDeath[k]);
  fill(Math.max(0, early), steps, (k) => afterAnyDeath[k]);
  return moments;
}

/**
 * The first life's payments, with the mean of the survivor's as a death benefit; and the variance that this leaves out.
 * Var L = Var E[L | first death] + E Var[L | first death].
 */
export function withSurvivor(recursion: Recursion, flows: readonly WeightedFlow[]) {
  const { times, discount, decrements } = recursion;
  const payments = new StepPayments(
    recursion,
    flows.filter(({ flow }) => flow.kind !== 'survivor'),
  );
  const survivors = flows.filter(({ flow, weight }) => flow.kind === 'survivor' && weight !== 0);
  if (!survivors.length) return { payments, survivorVariance: 0 };
  if (survivors.some(({ flow }) => flow.m === Infinity)) {
    throw badInput('The variance of an annuity on two lives needs payments and expenses that are not CONTINUOUS.');
  }

  const factors = Array.from(times, (time) => discount.factor(times[0], time));
  const afterAnyDeath = zeros(times.length);
  const afterEarlyDeath = zeros(times.length);
  let early = 0;
  for (const { flow, weight } of survivors) {
    const column = flow.deathBefore === Infinity ? afterAnyDeath : afterEarlyDeath;
    amountsOn(times, flow).forEach((amount, k) => (column[k] += weight * amount * factors[k]));
    if (flow.deathBefore < Infinity) early = stepAt(times, flow.deathBefore);
  }
  const { dying, survivorAlive } = new RunOff(decrements, times);
  const { means, variances } = survivorMoments(afterAnyDeath, afterEarlyDeath, early, survivorAlive);
  let survivorVariance = 0;
  for (let k = 0; k < recursion.steps; k++) {
    if (means[k] !== 0) payments.dead[k] += means[k] / factors[k];
    survivorVariance += dying[k] * variances[k];
  }
  return { payments, survivorVariance };
}
