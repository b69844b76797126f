import type { Basis } from '../basis/basis';
import type { Setting } from '../engine/engine';
import { YieldCurve } from '../interest/yield-curve';
import type { SingleLife } from '../mortality/life';
import { wholePart } from '../time';
import type { Product } from './product';

/** A product sold to a life: all that a policy's values depend on, apart from its size and its duration. */
export interface Insured {
  readonly product: Product;
  readonly issueAge: number;
  readonly riskClass?: string;
}

/**
 * The insured on a basis, on a clock that starts at issue.
 * `now` is the duration at which the basis's yield curve and its calendar of improvement start.
 */
export function settingOf(
  insured: Insured,
  basis: Basis,
  lapseRates: readonly number[] = [],
  now = 0,
): Setting<SingleLife> {
  const { product, issueAge, riskClass } = insured;
  const selectedAt = basis.spec.select === false ? undefined : issueAge;
  const lapseRate = (anniversary: number) =>
    anniversary < product.accrualEnd ? lapseRates[Math.min(anniversary, lapseRates.length) - 1] : 0;
  return {
    life: basis.mortalityOf(riskClass).life(issueAge, selectedAt, 'issueAge', wholePart(now)),
    discount: basis.discount instanceof YieldCurve ? basis.discount.startingAt(now) : basis.discount,
    lapseRate: lapseRates.length ? lapseRate : undefined,
    timelines: product.timelines,
  };
}
