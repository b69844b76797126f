import { expRatio } from '../numerics/exponential';
import type { Expansion } from '../numerics/maximum';
import { Sum } from '../numerics/sum';
import type { Observed } from './observed';

/**
 * Makeham's law as μ(x) = a + exp(level + slope·(x − centre)). With the centre among the deaths, level and slope are
 * nearly uncorrelated, as b and c are not.
 */
export interface CentredLaw {
  readonly a: number;
  readonly level: number;
  readonly slope: number;
  readonly centre: number;
}

/** ℓ = Σ deaths·ln μ(exit) − Σ count·∫μ from entry to exit, with its derivatives in level, slope and a. */
export function logLikelihood(observed: Observed, { a, level, slope, centre }: CentredLaw): Expansion {
  const { isGrouped } = observed;
  const value = new Sum();
  const [gradient, [byLevel, bySlope, byA]] = [[0, 0, 0], [0, 1, 2].map(() => [0, 0, 0])];
  observed.each((entry, exit, deaths, count) => {
    // With g = μ − a and y = x − centre, these are count times ∫g, ∫y·g and ∫y²·g.
    const years = exit - entry;
    // Grouped data has its deaths and its exposure at the middle of the year of age.
    const h = isGrouped ? 0 : years;
    const y = (isGrouped ? entry + years / 2 : entry) - centre;
    const z = slope * h;
    const atEntry = Math.exp(level + slope * y);
    const e0 = expRatio(z);
    const growth = 1 + z * e0;
    const isSmall = Math.abs(z) < 1e-3;
    const e1 = isSmall ? 1 / 2 + z * (1 / 3 + z * (1 / 8 + z / 30)) : (growth - e0) / z;
    const e2 = isSmall ? 1 / 3 + z * (1 / 4 + z / 10) : (growth - 2 * e1) / z;
    const scale = count * atEntry * years;
    const i0 = scale * e0;
    const i1 = scale * (y * e0 + h * e1);
    value.add(-i0 - a * count * years);
    gradient[0] -= i0;
    gradient[1] -= i1;
    gradient[2] -= count * years;
    byLevel[0] += i0;
    byLevel[1] += i1;
    bySlope[1] += scale * (y * y * e0 + 2 * y * h * e1 + h * h * e2);
    if (deaths === 0) return;

    const force = a + atEntry * growth;
    const share = 1 - a / force;
    const at = y + h;
    const bend = deaths * share * (1 - share);
    value.add(deaths * Math.log(force));
    gradient[0] += deaths * share;
    gradient[1] += deaths * share * at;
    gradient[2] += deaths / force;
    byLevel[0] -= bend;
    byLevel[1] -= bend * at;
    bySlope[1] -= bend * at * at;
    byLevel[2] += (deaths * share) / force;
    bySlope[2] += (deaths * share * at) / force;
    byA[2] += deaths / (force * force);
  });
  [bySlope[0], byA[0], byA[1]] = [byLevel[1], byLevel[2], bySlope[2]];
  return { value: value.value, gradient, curvature: [byLevel, bySlope, byA] };
}
