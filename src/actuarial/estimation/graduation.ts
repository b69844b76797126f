import { Matrix } from 'ml-matrix';
import { check, MAX_AGE } from '../checks';
import { badInput } from '../errors';
import { maximize, solveDefinite } from '../numerics/maximum';
import { sum } from '../numerics/sum';
import type { AgeEstimate, Observed } from './observed';
import { chiSquareTest, type ChiSquareTest, fitWarnings } from './goodness-of-fit';

export type GraduationScale = 'LOG_FORCE' | 'Q';

export interface GraduationSpec {
  /** λ, the weight of smoothness against fit. */
  readonly smoothing: number;
  /** z, the order of the differences that are kept small. */
  readonly order: number;
  readonly scale: GraduationScale;
}

export interface Graduation {
  readonly ages: readonly number[];
  readonly q: readonly number[];
  /** The trace of the smoother. */
  readonly effectiveParameters: number;
  readonly chiSquare: ChiSquareTest | null;
  readonly warnings: readonly string[];
}

interface Smoothed {
  readonly q: number[];
  readonly weights: readonly number[];
  /** (W + λK′K)⁻¹ */
  readonly inverse: Matrix | undefined;
}

/** Whittaker-Henderson: the rates that best trade closeness to the crude ones against λ·Σ(Δᶻ)². */
export function graduate(observed: Observed, { smoothing, order, scale }: GraduationSpec): Graduation {
  check('smoothing', smoothing, { above: 0, max: 1e8 });
  check('order', order, { min: 1, max: 4, whole: true });
  if (observed.toAge > MAX_AGE)
    throw badInput(`Rates are graduated up to age ${MAX_AGE}, not ${observed.toAge}: set toAge.`);
  const rows = observed.byAge();
  const needed = rows.filter(
    ({ centralExposure, deaths }) => centralExposure > 0 && (scale === 'Q' || deaths > 0),
  ).length;
  if (needed <= order)
    throw badInput(
      `A graduation of order ${order} needs ${scale === 'Q' ? 'exposure' : 'deaths'} at more than ${order} ages, not ${needed}.`,
    );

  let differences = Matrix.eye(rows.length);
  for (let z = 0; z < order; z++) {
    const [last, width] = [differences.rows - 1, rows.length - 1];
    differences = differences.subMatrix(1, last, 0, width).sub(differences.subMatrix(0, last - 1, 0, width));
  }
  const { q, weights, inverse } = (scale === 'Q' ? smoothRates : smoothLogForces)(rows, differences, smoothing);
  if (!inverse) throw badInput('The graduation did not converge. Try other smoothing, a lower order or fewer ages.');
  const outside = q.findIndex((rate) => !(rate >= 0 && rate <= 1));
  if (outside >= 0) {
    throw badInput(
      `The graduated q at age ${rows[outside].age} is ${q[outside].toPrecision(3)}. Use the scale LOG_FORCE, which stays within 0 and 1.`,
    );
  }

  const effectiveParameters = sum(weights.map((weight, k) => weight * inverse.get(k, k)));
  const expected = rows.map(
    ({ centralExposure }, k) => -centralExposure * Math.log1p(-Math.min(q[k], 1 - Number.EPSILON)),
  );
  const chiSquare = chiSquareTest(
    rows.map(({ deaths }) => deaths),
    expected,
    effectiveParameters,
  );
  const unobserved = rows.filter(({ force }) => force === null).length;
  const warnings = unobserved
    ? [`${unobserved} of the ages have no exposure, so their rates come from smoothing alone.`]
    : [];
  return {
    ages: observed.ages,
    q,
    effectiveParameters,
    chiSquare,
    warnings: [...observed.warnings, ...warnings, ...fitWarnings(chiSquare)],
  };
}

function penaltyOf(differences: Matrix, smoothing: number): Matrix {
  return differences.transpose().mmul(differences).mul(smoothing);
}

/** The classical form: it minimises Σw·(q − q̂)² + λ·Σ(Δᶻq)², where w is the exposure over its mean. */
function smoothRates(rows: readonly AgeEstimate[], differences: Matrix, smoothing: number): Smoothed {
  // Ages without exposure stay out of the mean, so that asking for more ages does not move the rates of the others.
  const exposures = rows.map(({ centralExposure }) => centralExposure).filter(Boolean);
  const mean = sum(exposures) / exposures.length;
  const weights = rows.map(({ centralExposure }) => centralExposure / mean);
  const inverse = solveDefinite(Matrix.diag(weights).add(penaltyOf(differences, smoothing)), Matrix.eye(rows.length));
  const weighted = Matrix.columnVector(rows.map(({ q }, k) => weights[k] * (q ?? 0)));
  return { q: inverse?.mmul(weighted).to1DArray() ?? [], weights, inverse };
}

/** It maximises Σ(d·ln μ − Eᶜ·μ) − ½λ·Σ(Δᶻ ln μ)², which needs no logarithm of an age without deaths. */
function smoothLogForces(rows: readonly AgeEstimate[], differences: Matrix, smoothing: number): Smoothed {
  const penalty = penaltyOf(differences, smoothing);
  const expectedAt = (logs: readonly number[]) =>
    rows.map(({ centralExposure }, k) => centralExposure && centralExposure * Math.exp(logs[k]));
  const overall = Math.log(
    sum(rows.map(({ deaths }) => deaths)) / sum(rows.map(({ centralExposure }) => centralExposure)),
  );
  const { point, covariance } = maximize(
    (logs) => {
      const expected = expectedAt(logs);
      // Taking the differences first keeps the digits that a product with λK′K would cancel.
      const rough = differences.mmul(Matrix.columnVector(logs));
      const pull = differences.transpose().mmul(rough).to1DArray();
      const value =
        sum(rows.map(({ deaths }, k) => deaths * logs[k] - expected[k])) - (smoothing * rough.dot(rough)) / 2;
      if (!Number.isFinite(value)) return undefined;
      const gradient = rows.map(({ deaths }, k) => deaths - expected[k] - smoothing * pull[k]);
      return { value, gradient, curvature: Matrix.diag(expected).add(penalty).to2DArray() };
    },
    rows.map(() => overall),
  );
  return { q: point.map((log) => -Math.expm1(-Math.exp(log))), weights: expectedAt(point), inverse: covariance };
}
