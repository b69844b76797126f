import { badInput } from '../errors';
import { type Maximum, maximize } from '../numerics/maximum';
import type { Observed } from './observed';
import { logLikelihood } from './likelihood';

export type FittedLaw = 'GOMPERTZ' | 'MAKEHAM';

/** Its point is a `CentredLaw`'s level and slope, and then a unless that is 0. */
export interface Peak extends Maximum {
  readonly centre: number;
  /** Whether the likelihood has a lower peak too. */
  readonly hasRival: boolean;
}

/** ln c. Beyond this the likelihood is running away, as it does when all the deaths are at the oldest age. */
const MAX_SLOPE = 3;
const OTHER_SLOPES = [0.2, 0.6];

/** The highest peak of the likelihood that is found, or else the last point tried. */
export function findPeak(observed: Observed, kind: FittedLaw): Peak {
  let [deaths, exposure, deathAges] = [0, 0, 0];
  observed.each((entry, exit, dying, count) => {
    deaths += dying;
    deathAges += dying * exit;
    exposure += count * (exit - entry);
  });
  if (deaths === 0 || exposure === 0)
    throw badInput('A fit needs deaths and exposure, but these lives and ages lack one or both.');
  const centre = deathAges / deaths;

  const expand = ([level, slope, a = 0]: readonly number[], size: number) => {
    if (a < 0 || Math.abs(slope) > MAX_SLOPE) return undefined;
    const { value, gradient, curvature } = logLikelihood(observed, { a, level, slope, centre });
    if (![value, ...gradient, ...curvature.flat()].every(Number.isFinite)) return undefined;
    return {
      value,
      gradient: gradient.slice(0, size),
      curvature: curvature.slice(0, size).map((row) => row.slice(0, size)),
    };
  };
  const gompertz = maximize((point) => expand(point, 2), [Math.log(deaths / exposure), 0]);
  if (kind === 'GOMPERTZ') return { ...gompertz, centre, hasRival: false };

  const makehamFrom = (start: readonly number[]) => maximize((point) => expand(point, 3), start);
  const risesWithA = (expand(gompertz.point, 3)?.gradient[2] ?? 0) > 1e-9 * exposure;
  const nearest = risesWithA ? makehamFrom([...gompertz.point, (1e-3 * deaths) / exposure]) : gompertz;
  if (slopeInErrors(nearest) > 5) return { ...nearest, centre, hasRival: false };

  // Unlike Gompertz's, this likelihood is not concave. Where the slope is in doubt, a may explain most deaths and a
  // steep term the oldest few.
  const steeper = OTHER_SLOPES.map((slope) => {
    const expectedAtLevel0 = expand([0, slope], 2)?.curvature[0][0] ?? 1;
    return makehamFrom([Math.log((0.1 * deaths) / expectedAtLevel0), slope, (0.9 * deaths) / exposure]);
  });
  const peaks = [nearest, ...steeper].filter(({ covariance }) => covariance).sort((x, y) => y.value - x.value);
  const best = peaks.at(0) ?? nearest;
  return { ...best, centre, hasRival: peaks.some(({ point }) => Math.abs(point[1] - best.point[1]) > 1e-4) };
}

/** How many standard errors ln c is from 0; none without convergence. */
export function slopeInErrors({ point, covariance }: Maximum): number {
  return covariance ? Math.abs(point[1]) / Math.sqrt(covariance.get(1, 1)) : 0;
}
