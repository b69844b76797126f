import { check, finite, OPEN_UNIT } from '../checks';
import { badInput } from '../errors';
import { flowsOf, scaled, type WeightedFlow } from '../flows/cash-flow';
import type { Decrements } from '../flows/decrements';
import { ExpectedPayments } from '../flows/expected-payments';
import type { Need } from '../flows/horizon';
import type { Discount } from '../interest/discount';
import { normalCdf, normalQuantile } from '../numerics/distributions';
import { Distribution, type DistributionColumns } from './distribution';
import { Recursion } from './recursion';
import { StepPayments } from './step-payments';
import { withSurvivor } from './survivor-variance';

export interface Moments {
  readonly mean: number;
  readonly secondMoment: number;
  readonly variance: number;
  readonly standardDeviation: number;
}

export function moments(mean: number, variance: number): Moments {
  const secondMoment = finite('The second moment', variance + mean * mean);
  return { mean, secondMoment, variance, standardDeviation: Math.sqrt(variance) };
}

/** The value at time `from` of cash flows on a life then alive, as a random variable. Each part is computed on demand. */
export class PresentValue {
  private known: { apv?: number; variance?: number; distribution?: Distribution } = {};

  /** @internal */
  constructor(
    private readonly decrements: Decrements,
    private readonly discount: Discount,
    private readonly flows: readonly WeightedFlow[],
    private readonly from = 0,
  ) {}

  get apv(): number {
    if (this.known.apv !== undefined) return this.known.apv;
    const { decrements, discount, flows, from } = this;
    let apv = new ExpectedPayments(decrements, discount, flowsOf(flows), { from }).netApv(flows);
    // Over thousands of years at a negative rate, vᵗ can overflow where vᵗ·ₜp does not. The recursion keeps them together.
    if (!Number.isFinite(apv) && !decrements.survivor) apv = this.recursion('mean').solve(flows).values[0];
    return (this.known.apv = finite('The present value', apv));
  }

  get variance(): number {
    return (this.known.variance ??= this.covariance(this));
  }

  get secondMoment(): number {
    return moments(this.apv, this.variance).secondMoment;
  }

  get standardDeviation(): number {
    return Math.sqrt(this.variance);
  }

  /** Pr(PV ≤ value) */
  cdf(value: number): number {
    return this.exact().cdf(value);
  }

  /** The least value whose cdf reaches `probability`. */
  quantile(probability: number): number {
    return this.exact().quantile(probability);
  }

  /** The distribution at no more than `points` values. */
  distribution(points = 200): DistributionColumns {
    return this.exact().columns(check('points', points, { min: 2, max: 10_000, whole: true }));
  }

  /** The sum over independent lives, by the normal approximation. */
  pool(size: number): Pool {
    check('size', size, { min: 1, whole: true });
    return new Pool(finite('The mean', size * this.apv), finite('The variance', size * this.variance));
  }

  /** @internal Both must be on the one life, and the other must pay no survivor. */
  covariance(other: PresentValue): number {
    const recursion = this.recursion('variance', other === this ? [] : other.flows);
    const { payments, survivorVariance } = withSurvivor(recursion, this.flows);
    const own = recursion.solve(payments);
    if (other === this) return finite('The variance', recursion.covariance(own, own) + survivorVariance);
    return finite('The variance', recursion.covariance(own, recursion.solve(other.flows)));
  }

  /** @internal Both must be on the one life. */
  weightedSum(weight: number, other: PresentValue, otherWeight: number): PresentValue {
    return new PresentValue(
      this.decrements,
      this.discount,
      [...scaled(this.flows, weight), ...scaled(other.flows, otherWeight)],
      this.from,
    );
  }

  private recursion(need: Need, more: readonly WeightedFlow[] = []): Recursion {
    return new Recursion(this.decrements, this.discount, flowsOf([...this.flows, ...more]), { from: this.from, need });
  }

  private exact(): Distribution {
    if (this.known.distribution) return this.known.distribution;
    if (this.flows.some(({ flow }) => flow.kind === 'survivor')) {
      throw badInput('An annuity on two lives has a mean and a variance, but no cdf: its value turns on two deaths.');
    }
    const recursion = this.recursion('distribution');
    const endless = this.decrements.life.lifespan === Infinity && this.flows.some(({ flow }) => flow.end === Infinity);
    return (this.known.distribution = new Distribution(recursion, new StepPayments(recursion, this.flows), endless));
  }
}

/** A normal distribution, standing for the sum of many independent present values. */
export class Pool {
  constructor(
    readonly mean: number,
    readonly variance: number,
  ) {}

  cdf(value: number): number {
    check('value', value);
    if (this.variance === 0) return value >= this.mean ? 1 : 0;
    return normalCdf((value - this.mean) / Math.sqrt(this.variance));
  }

  quantile(probability: number): number {
    return this.mean + normalQuantile(check('probability', probability, OPEN_UNIT)) * Math.sqrt(this.variance);
  }
}
