import { MAX_AGE } from '../checks';
import { badInput } from '../errors';
import { type LawSpec, Makeham } from '../mortality/laws';
import { type Maximum, maximize } from '../numerics/maximum';
import type { Experience } from './experience';
import { chiSquareTest, type ChiSquareTest, fitWarnings } from './goodness-of-fit';
import { logLikelihood } from './likelihood';

export type FittedLaw = 'GOMPERTZ' | 'MAKEHAM';

export interface FittedParameter {
  readonly name: 'a' | 'b' | 'c';
  readonly estimate: number;
  /** Null without convergence, and for a parameter at its bound. */
  readonly standardError: number | null;
}

export interface LawFit {
  readonly converged: boolean;
  readonly law: LawSpec;
  readonly parameters: readonly FittedParameter[];
  readonly logLikelihood: number;
  readonly aic: number;
  readonly chiSquare: ChiSquareTest | null;
  readonly ages: readonly number[];
  readonly q: readonly number[];
  readonly warnings: readonly string[];
}

/** ln c. Beyond this the likelihood is running away, as it does when all the deaths are at the oldest age. */
const MAX_SLOPE = 3;

/** By maximum likelihood on each life's own entry and exit. Makeham's a is kept at 0 or above. */
export function fitLaw(experience: Experience, kind: FittedLaw): LawFit {
  if (experience.toAge > MAX_AGE)
    throw badInput(`A law is fitted to ages up to ${MAX_AGE}, not ${experience.toAge}: set toAge.`);
  let [deaths, exposure, deathAges] = [0, 0, 0];
  experience.each((entry, exit, dying, count) => {
    deaths += dying;
    deathAges += dying * exit;
    exposure += count * (exit - entry);
  });
  if (deaths === 0 || exposure === 0)
    throw badInput('A fit needs deaths and exposure, but these lives and ages lack one or both.');
  const centre = deathAges / deaths;

  const expand = ([level, slope, a = 0]: readonly number[], size: number) => {
    if (a < 0 || Math.abs(slope) > MAX_SLOPE) return undefined;
    const { value, gradient, curvature } = logLikelihood(experience, { a, level, slope, centre });
    if (![value, ...gradient, ...curvature.flat()].every(Number.isFinite)) return undefined;
    return {
      value,
      gradient: gradient.slice(0, size),
      curvature: curvature.slice(0, size).map((row) => row.slice(0, size)),
    };
  };
  const gompertz = maximize((point) => expand(point, 2), [Math.log(deaths / exposure), 0]);
  const risesWithA = kind === 'MAKEHAM' && (expand(gompertz.point, 3)?.gradient[2] ?? 0) > 1e-9 * exposure;
  const best = risesWithA
    ? maximize((point) => expand(point, 3), [...gompertz.point, (1e-3 * deaths) / exposure])
    : gompertz;
  return describe(experience, kind, best, centre);
}

function describe(
  experience: Experience,
  kind: FittedLaw,
  { point, value, covariance }: Maximum,
  centre: number,
): LawFit {
  const [level, slope, a = 0] = point;
  const [b, c] = [Math.exp(level - slope * centre), Math.exp(slope)];
  /** By the delta method, from a parameter's derivatives in level, slope and a. */
  const errorOf = (...slopes: number[]) => {
    if (!covariance || slopes.length > point.length) return null;
    return Math.sqrt(
      slopes.reduce((total, x, i) => total + slopes.reduce((row, y, j) => row + x * y * covariance.get(i, j), 0), 0),
    );
  };
  const parameters: FittedParameter[] = [
    ...(kind === 'MAKEHAM' ? [{ name: 'a' as const, estimate: a, standardError: errorOf(0, 0, 1) }] : []),
    { name: 'b', estimate: b, standardError: errorOf(b, -b * centre) },
    { name: 'c', estimate: c, standardError: errorOf(0, c) },
  ];
  const law = new Makeham(a, b, c);
  const expected = experience.integrate((age, from, to) => law.hazard(age + from, to - from));
  const converged = covariance !== undefined;
  const chiSquare = converged ? chiSquareTest(experience.deaths(), expected, parameters.length) : null;
  const warnings = [
    !converged &&
      'The fit did not converge: these are the last values tried, and not estimates. The data may be too few for this law.',
    converged && kind === 'MAKEHAM' && point.length === 2 && "a is at its bound of 0, so the fit is Gompertz's.",
    converged && c < 1 && 'c is below 1: mortality falls with age, which a table of this law cannot have.',
    ...(converged ? fitWarnings(chiSquare) : []),
  ].filter((warning) => typeof warning === 'string');
  const { ages } = experience;
  return {
    ...{ converged, parameters, chiSquare, ages, warnings },
    law: kind === 'MAKEHAM' ? { makeham: { a, b, c } } : { gompertz: { b, c } },
    logLikelihood: value,
    aic: 2 * parameters.length - 2 * value,
    q: ages.map((age) => -Math.expm1(-law.hazard(age, 1))),
  };
}
