import { type CashFlow, inflationForceOf, type WeightedFlow } from '../flows/cash-flow';
import { type Decrements, lapseShareAt, survivalGiven } from '../flows/decrements';
import { type Grid, gridFor, type Span, stepAt } from '../flows/grid';
import { type Moment, momentsOf } from '../flows/quadrature';
import type { Discount } from '../interest/discount';
import { zeros } from '../numerics/arrays';
import { INSTANT } from '../time';
import { type DiscountedGrid, StepPayments } from './step-payments';

/** Some flows, with their APV at each time of the grid for a policy then in force. */
export interface Solution {
  readonly payments: StepPayments;
  readonly values: readonly number[];
}

/**
 * The backward recursion. In each step the life dies, lapses or stays, so one pass gives a value at every duration,
 * and the spread that expected payments alone cannot.
 */
export class Recursion implements DiscountedGrid {
  readonly times: Grid;
  readonly steps: number;
  readonly v: number[];
  private readonly q: number[];
  private readonly p: number[];
  /** The share of a step's survivors who lapse at its end. */
  private readonly lapses: number[];
  private readonly moments: (Moment[] | undefined)[] = [];
  private readonly inflationForce: number;

  /** `flows` are all that will be asked about. */
  constructor(
    readonly decrements: Decrements,
    readonly discount: Discount,
    flows: readonly CashFlow[],
    span: Span = {},
  ) {
    const { life, lapses } = decrements;
    const times = (this.times = gridFor(decrements, discount, flows, span));
    const steps = (this.steps = times.length - 1);
    this.inflationForce = inflationForceOf(flows);
    this.v = zeros(steps);
    this.q = zeros(steps);
    this.p = zeros(steps);
    this.lapses = zeros(steps);
    for (let k = 0; k < steps; k++) {
      this.v[k] = discount.factor(times[k], times[k + 1]);
      this.q[k] = life.mortality(times[k], times[k + 1]);
      this.p[k] = survivalGiven(this.q[k], life, times[k], times[k + 1]);
      if (lapses) this.lapses[k] = lapseShareAt(lapses, times[k + 1]);
    }
  }

  /** Thiele's recursion, solved exactly over each step. */
  solve(flows: readonly WeightedFlow[] | StepPayments): Solution {
    const payments = flows instanceof StepPayments ? flows : new StepPayments(this, flows);
    const values = zeros(this.steps + 1);
    const solution = { payments, values };
    values[this.steps] = payments.due[this.steps];
    for (let k = this.steps - 1; k >= 0; k--) values[k] = payments.due[k] + this.stepMean(solution, k);
    return solution;
  }

  /** The APV at any time, from that at the end of its step. */
  valueAt(solution: Solution, time: number): number {
    const { times, discount } = this;
    const { life } = this.decrements;
    const { payments } = solution;
    const k = stepAt(times, time);
    const gone = time - times[k];
    if (k === this.steps || gone <= INSTANT) return solution.values[k];

    const q = life.mortality(time, times[k + 1]);
    const moments = payments.isContinuous ? momentsOf(life, time, times[k + 1], this.forceIn(k)) : undefined;
    const onDeath = moments?.reduce(
      (mean, { offset, deaths }) => mean + deaths * payments.onDeath(k, gone + offset),
      0,
    );
    const onSurvival = this.survivalValue(solution, k, survivalGiven(q, life, time, times[k + 1]));
    return (
      ((onDeath ?? q * payments.dead[k]) + onSurvival - payments.paidWithin(k, gone)) * discount.factor(time, times[k])
    );
  }

  /**
   * Hattendorff's recursion: the covariance of two present values at the grid's start.
   * It sums products of deviations from the mean, so a variance is never negative and nothing cancels.
   */
  covariance(a: Solution, b: Solution): number {
    const { q, p, lapses, v } = this;
    let covariance = 0;
    for (let k = this.steps - 1; k >= 0; k--) {
      const aMean = this.stepMean(a, k);
      const bMean = a === b ? aMean : this.stepMean(b, k);
      const product = (aValue: number, bValue: number) => (aValue - aMean) * (bValue - bMean);

      let onDeath = 0;
      if (a.payments.isContinuous || b.payments.isContinuous) {
        for (const { offset, deaths } of this.momentsIn(k)) {
          onDeath += deaths * product(a.payments.onDeath(k, offset), b.payments.onDeath(k, offset));
        }
      } else {
        onDeath = q[k] * product(a.payments.dead[k], b.payments.dead[k]);
      }
      const onStaying = product(this.stayingValue(a, k), this.stayingValue(b, k)) + v[k] ** 2 * covariance;
      const onLapsing = lapses[k] === 0 ? 0 : product(this.lapsingValue(a, k), this.lapsingValue(b, k));
      covariance = p[k] === 0 ? onDeath : onDeath + p[k] * ((1 - lapses[k]) * onStaying + lapses[k] * onLapsing);
    }
    return covariance;
  }

  /** The APV at the start of step k of all that follows, without what is due there. */
  private stepMean(solution: Solution, k: number): number {
    const { payments } = solution;
    let mean = this.survivalValue(solution, k, this.p[k]);
    if (!payments.isContinuous) return mean + this.q[k] * payments.dead[k];
    for (const { offset, deaths } of this.momentsIn(k)) mean += deaths * payments.onDeath(k, offset);
    return mean;
  }

  /** p times the value of living through step k, whether to stay or to lapse. */
  private survivalValue(solution: Solution, k: number, p: number): number {
    const lapses = this.lapses[k];
    return p === 0 ? 0 : p * ((1 - lapses) * this.stayingValue(solution, k) + lapses * this.lapsingValue(solution, k));
  }

  private stayingValue({ payments, values }: Solution, k: number): number {
    return payments.alive[k] + this.v[k] * values[k + 1];
  }

  private lapsingValue({ payments }: Solution, k: number): number {
    return payments.alive[k] + payments.lapsed[k];
  }

  private momentsIn(k: number): Moment[] {
    return (this.moments[k] ??= momentsOf(this.decrements.life, this.times[k], this.times[k + 1], this.forceIn(k)));
  }

  private forceIn(k: number): number {
    return Math.abs(this.discount.forceAt(this.times[k])) + this.inflationForce;
  }
}
