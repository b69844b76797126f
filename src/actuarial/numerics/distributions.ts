import chiSquareCdf from '@stdlib/stats-base-dists-chisquare-cdf';
import chiSquareQuantile from '@stdlib/stats-base-dists-chisquare-quantile';
import cdf from '@stdlib/stats-base-dists-normal-cdf';
import quantile from '@stdlib/stats-base-dists-normal-quantile';

/** Φ(z) */
export const normalCdf = (z: number): number => cdf(z, 0, 1);
/** Φ⁻¹(p) */
export const normalQuantile = (probability: number): number => quantile(probability, 0, 1);

/** Pr(χ² > statistic) */
export const chiSquareTail = (statistic: number, degrees: number): number => 1 - chiSquareCdf(statistic, degrees);

/** Garwood's exact interval for the mean of a Poisson count. */
export function poissonInterval(count: number, level: number): [lower: number, upper: number] {
  const lower = count === 0 ? 0 : chiSquareQuantile((1 - level) / 2, 2 * count);
  return [lower / 2, chiSquareQuantile((1 + level) / 2, 2 * count + 2) / 2];
}
