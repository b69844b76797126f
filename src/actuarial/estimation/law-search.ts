import { badInput } from '../errors';
import { type Maximum, maximize } from '../numerics/maximum';
import type { Observed } from './observed';
import { logLikelihood } from './likelihood';
import { profileSummits } from './makeham-profile';

export type FittedLaw = 'GOMPERTZ' | 'MAKEHAM';

/** Its point is a `CentredLaw`'s level and slope, and then a unless that is 0. */
export interface Peak extends Maximum {
  readonly centre: number;
  /** Whether the likelihood has a lower peak too. */
  readonly hasRival: boolean;
  /** Whether it is higher still where c is below 1, or as c runs away. */
  readonly isSurpassed: boolean;
}

/** ln c. Beyond this the likelihood is running away, as it does when all the deaths are at the oldest age. */
const MAX_SLOPE = 3;
/** On so few, even a slope that seems settled may have a rival. */
const FEW_ROWS = 1000;
const ALONE = { hasRival: false, isSurpassed: false };

/** The highest peak of the likelihood that is found, or else the last point tried. */
export function findPeak(observed: Observed, kind: FittedLaw): Peak {
  let [deaths, exposure, deathAges, rows] = [0, 0, 0, 0];
  observed.each((entry, exit, dying, count) => {
    rows++;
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
  if (kind === 'GOMPERTZ') return { ...gompertz, centre, ...ALONE };

  const makehamFrom = (start: readonly number[]) => maximize((point) => expand(point, 3), start);
  const risesWithA = (expand(gompertz.point, 3)?.gradient[2] ?? 0) > 1e-9 * exposure;
  const nearest = risesWithA ? makehamFrom([...gompertz.point, (1e-3 * deaths) / exposure]) : gompertz;
  if (slopeInErrors(nearest) > 5 && rows > FEW_ROWS) return { ...nearest, centre, ...ALONE };

  // Unlike Gompertz's, this likelihood is not concave. Where the slope is in doubt, a may explain most deaths and a
  // steep term the oldest few.
  const { summits, ends } = profileSummits(observed, centre, MAX_SLOPE);
  const peaks = nearest.covariance ? [nearest] : [];
  for (const found of summits.map(makehamFrom)) {
    if (found.covariance && peaks.every(({ point }) => Math.abs(point[1] - found.point[1]) > 1e-4)) peaks.push(found);
  }
  // Where mortality rises on the whole, a term that falls with age explains only the youngest few deaths.
  const rising = peaks.filter(({ point }) => point[1] > 0);
  const eligible = gompertz.point[1] > 0 ? rising : peaks;
  const best = eligible.toSorted((x, y) => y.value - x.value).at(0) ?? nearest;
  const heights = [...summits, ...ends].map((point) => expand(point, 3)?.value ?? -Infinity);
  const highest = Math.max(...heights, ...peaks.map(({ value }) => value));
  return {
    ...best,
    centre,
    hasRival: eligible.length > 1,
    isSurpassed: best.covariance !== undefined && highest > best.value + 1e-9 * Math.abs(best.value),
  };
}

/** How many standard errors ln c is from 0; none without convergence. */
export function slopeInErrors({ point, covariance }: Maximum): number {
  return covariance ? Math.abs(point[1]) / Math.sqrt(covariance.get(1, 1)) : 0;
}
