import { checkOneOf } from '../checks';
import type { Interest } from '../interest/interest';
import { expRatio } from '../numerics/exponential';
import { type Moments, moments } from '../values/present-value';
import { Benefit, type LifeOnBasis } from './benefit';
import { checkCover, checkTermOf, type CoverSpec, insuranceFlows, type InsuranceKind } from './benefits';

export const INSURANCE_APPROXIMATIONS = ['UDD', 'CLAIMS_ACCELERATION'] as const;
export type InsuranceApproximation = (typeof INSURANCE_APPROXIMATIONS)[number];

export interface InsuranceSpec extends CoverSpec {
  readonly kind?: InsuranceKind;
}

/** A death benefit, paid at the end of the period of death, a maturity, or both. */
export class Insurance extends Benefit {
  /** @internal */
  constructor(on: LifeOnBasis, { kind = 'WHOLE_LIFE', ...spec }: InsuranceSpec) {
    checkTermOf(kind, spec.term);
    const cover = checkCover(spec, kind !== 'PURE_ENDOWMENT');
    super(on, cover, insuranceFlows(kind, cover));
  }

  /** The textbook shortcut from annual values. It scales the death part alone. */
  approximation(method: InsuranceApproximation): Moments {
    checkOneOf('method', method, INSURANCE_APPROXIMATIONS);
    const { m, amounts } = this.cover;
    const interest = this.approximationRate(this.parts[0]);
    const earlier = ({ force }: Interest) =>
      method === 'UDD' ? expRatio(force) / expRatio(force / m) : Math.exp((force * (1 - 1 / m)) / 2);
    const apvAt = (rate: Interest) =>
      this.parts.reduce(
        (apv, flow) => apv + (flow.kind === 'death' ? earlier(rate) : 1) * this.apvAt(rate, [{ ...flow, m: 1 }]),
        0,
      );
    const mean = apvAt(interest);
    return moments(mean, Math.max(0, amounts.byYear[0] * apvAt(interest.doubled()) - mean * mean));
  }
}
