import { check, checkRate, OPEN_UNIT } from '../checks';
import { badInput } from '../errors';
import { normalQuantile } from '../numerics/distributions';
import type { PresentValue } from '../values/present-value';
import { type Size, sizeOf } from './line-items';
import { equivalencePremium } from './premiums';

/**
 * The G that solves n·E[L] + z·√(n·Var L) = 0. With L = L₀ + x·Y, where L₀ is the loss at the break-even premium
 * and Y the loss on one more unit of premium, that is a quadratic in x.
 */
export function percentilePremium(
  lossOf: (size: Size) => PresentValue,
  sumAssured: number,
  policies: number,
  probability: number,
): number {
  const n = check('policies', policies, { min: 1, whole: true });
  const z = normalQuantile(checkRate('probability', probability, OPEN_UNIT));
  const loss = (policy: number, grossPremium: number) =>
    lossOf(sizeOf({ sumAssured: policy * sumAssured, policy, grossPremium }));
  const unit = loss(0, 1);
  const breakEven = equivalencePremium(loss(1, 0).apv, 1, 1 + unit.apv, 'expenses and refunds');
  const even = loss(1, breakEven);
  if (z === 0 || even.variance === 0) return breakEven;

  const covariance = even.covariance(unit);
  const root = Math.sqrt(covariance ** 2 + even.variance * ((n * unit.apv ** 2) / (z * z) - unit.variance));
  const x = even.variance / (Math.sign(z) * root - covariance);
  if (x * z > 0 && x < Infinity && breakEven + x >= 0) return breakEven + x;
  throw badInput(`No premium gives ${n} policies a profit with probability ${probability}: give more policies.`);
}
