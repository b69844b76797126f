import { check, finite, OPEN_UNIT } from '../checks';
import { normalCdf, normalQuantile } from '../numerics/distributions';
import { difference } from '../numerics/sum';
import { scaled, type WeightedFlow } from './cash-flows';
import { Distribution, type DistributionColumns } from './distribution';
import { Engine, type Setting } from './engine';
import type { Need } from './horizon';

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
    private readonly setting: Setting,
    private readonly flows: readonly WeightedFlow[],
    private readonly from = 0,
  ) {}

  get apv(): number {
    if (this.known.apv !== undefined) return this.known.apv;
    const engine = this.engine('mean');
    const side = (sign: number) => {
      const flows = this.flows.filter(({ weight }) => sign * weight > 0);
      return flows.length ? sign * engine.apv(engine.outcomes(flows)) : 0;
    };
    return (this.known.apv = finite('The present value', difference(side(1), side(-1))));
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

  /** @internal Both must be on the one life. */
  covariance(other: PresentValue): number {
    const engine = this.engine('variance', other === this ? [] : other.flows);
    const own = engine.solve(this.flows);
    const covariances = engine.covariances(own, other === this ? own : engine.solve(other.flows));
    return finite('The variance', covariances[0]);
  }

  /** @internal Both must be on the one life. */
  weightedSum(weight: number, other: PresentValue, otherWeight: number): PresentValue {
    return new PresentValue(
      this.setting,
      [...scaled(this.flows, weight), ...scaled(other.flows, otherWeight)],
      this.from,
    );
  }

  private engine(need: Need, more: readonly WeightedFlow[] = []): Engine {
    const flows = [...this.flows, ...more].map(({ flow }) => flow);
    return Engine.for(this.setting, flows, { from: this.from, need });
  }

  private exact(): Distribution {
    if (this.known.distribution) return this.known.distribution;
    const engine = this.engine('distribution');
    const endless = this.setting.life.lifespan === Infinity && this.flows.some(({ flow }) => flow.end === Infinity);
    return (this.known.distribution = new Distribution(engine, engine.outcomes(this.flows), endless));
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
