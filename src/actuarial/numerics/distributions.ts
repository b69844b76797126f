import cdf from '@stdlib/stats-base-dists-normal-cdf';
import quantile from '@stdlib/stats-base-dists-normal-quantile';
import { gammaTails } from './gamma';
import { findRoot } from './roots';

/** Φ(z) */
export const normalCdf = (z: number): number => cdf(z, 0, 1);
/** Φ⁻¹(p) */
export const normalQuantile = (probability: number): number => quantile(probability, 0, 1);

// stdlib's chi-square functions are not used: from 2,000 degrees of freedom, which is 1,000 deaths, they are off by up to 10%.

/** Pr(χ² > statistic) */
export const chiSquareTail = (statistic: number, degrees: number): number => gammaTails(degrees / 2, statistic / 2)[1];

/** Garwood's exact interval for the mean of a Poisson count. */
export function poissonInterval(count: number, level: number): [lower: number, upper: number] {
  const tail = (1 - level) / 2;
  return [count === 0 ? 0 : gammaQuantile(count, tail, 'below'), gammaQuantile(count + 1, tail, 'above')];
}

/** From here, Wilson and Hilferty's cube of a normal variable is right to eight digits or more. */
const NEARLY_NORMAL = 1e6;

/** The point that leaves the probability `tail` on one side. */
function gammaQuantile(shape: number, tail: number, side: 'below' | 'above'): number {
  if (shape > NEARLY_NORMAL) {
    const z = side === 'below' ? normalQuantile(tail) : -normalQuantile(tail);
    return shape * (1 - 1 / (9 * shape) + z / (3 * Math.sqrt(shape))) ** 3;
  }
  const excess = (log: number) => {
    const [below, above] = gammaTails(shape, Math.exp(log));
    return side === 'below' ? below - tail : tail - above;
  };
  const [least, most] = [-700, Math.log(shape + 10 * Math.sqrt(shape) + 50)];
  return excess(least) >= 0 ? 0 : Math.exp(findRoot(excess, least, most));
}
