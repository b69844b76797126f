import { MAX_AGE } from '../checks';
import { badInput } from '../errors';
import { type LawSpec, Makeham } from '../mortality/laws';
import type { Observed } from './observed';
import { chiSquareTest, type ChiSquareTest, fitWarnings } from './goodness-of-fit';
import { findPeak, type FittedLaw, slopeInErrors } from './law-search';

export type { FittedLaw };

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
  /** Those of the ages at which lives were observed. */
  readonly observedAges: readonly number[];
  readonly q: readonly number[];
  readonly warnings: readonly string[];
}

/** By maximum likelihood on each life's own entry and exit. Makeham's a is kept at 0 or above. */
export function fitLaw(observed: Observed, kind: FittedLaw): LawFit {
  if (observed.toAge > MAX_AGE)
    throw badInput(`A law is fitted to ages up to ${MAX_AGE}, not ${observed.toAge}: set toAge.`);
  const peak = findPeak(observed, kind);
  const { point, value, covariance, centre } = peak;
  const [level, slope, a = 0] = point;
  const [b, c] = [Math.exp(level - slope * centre), Math.exp(slope)];
  /** By the delta method, from a parameter's derivatives in level, slope and a, over a `scale` whose square may underflow. */
  const errorOf = (scale: number, slopes: readonly number[]) => {
    if (!covariance || slopes.length > point.length) return null;
    return (
      scale *
      Math.sqrt(
        slopes.reduce((total, x, i) => total + slopes.reduce((row, y, j) => row + x * y * covariance.get(i, j), 0), 0),
      )
    );
  };
  const parameters: FittedParameter[] = [
    ...(kind === 'MAKEHAM' ? [{ name: 'a' as const, estimate: a, standardError: errorOf(1, [0, 0, 1]) }] : []),
    { name: 'b', estimate: b, standardError: errorOf(b, [1, -centre]) },
    { name: 'c', estimate: c, standardError: errorOf(c, [0, 1]) },
  ];
  const law = new Makeham(a, b, c);
  const expected = observed.integrate((age, from, to) =>
    observed.isGrouped ? law.force(age + 0.5) : law.hazard(age + from, to - from),
  );
  const converged = covariance !== undefined;
  const chiSquare = converged ? chiSquareTest(observed.deaths(), expected, parameters.length) : null;
  const { ages } = observed;
  const exposures = observed.integrate((_age, from, to) => to - from);
  const observedAges = ages.filter((_, k) => exposures[k] > 0);
  const unobserved = ages.length - observedAges.length;
  const warnings = [
    ...observed.warnings,
    !converged &&
      'The fit did not converge: these are the last values tried, and not estimates. The data may be too few for this law.',
    converged && kind === 'MAKEHAM' && point.length === 2 && "a is at its bound of 0, so the fit is Gompertz's.",
    converged && c < 1 && 'c is below 1: mortality falls with age, which a table of this law cannot have.',
    converged &&
      slopeInErrors(peak) < 2 &&
      'c is within two standard errors of 1: the data say little of how mortality changes with age.',
    peak.hasRival &&
      'The likelihood has more than one peak. This is the highest that was found, but the data may be too few for this law.',
    peak.isSurpassed &&
      "The likelihood is higher than at this peak where c is extreme or below 1, and explains only the oldest or youngest deaths. The data may be too few for this law: try Gompertz's.",
    unobserved > 0 && `${unobserved} of the ages have no exposure, so their rates come from the law alone.`,
    ...(converged ? fitWarnings(chiSquare) : []),
  ].filter((warning) => typeof warning === 'string');
  return {
    ...{ converged, parameters, chiSquare, ages, observedAges, warnings },
    law: kind === 'MAKEHAM' ? { makeham: { a, b, c } } : { gompertz: { b, c } },
    logLikelihood: value,
    aic: 2 * parameters.length - 2 * value,
    q: ages.map((age) => -Math.expm1(-law.hazard(age, 1))),
  };
}
