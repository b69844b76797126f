import { CholeskyDecomposition, Matrix } from 'ml-matrix';

/** A function's value at a point, with its first and second derivatives. */
export interface Expansion {
  readonly value: number;
  readonly gradient: readonly number[];
  /** Minus the Hessian: for a log-likelihood, the observed information. */
  readonly curvature: number[][];
}

export interface Maximum {
  readonly point: readonly number[];
  readonly value: number;
  /** The inverse of the curvature. Undefined where the search did not end at a maximum. */
  readonly covariance: Matrix | undefined;
}

const MAX_ROUNDS = 200;
const SHARES_OF_STEP = [1, 1 / 2, 1 / 8, 1 / 64];

type Expand = (point: readonly number[]) => Expansion | undefined;

/**
 * Newton's method, damped as in Levenberg and Marquardt wherever no part of a step would climb. `expand` gives undefined
 * outside the function's domain. It has converged once a full step is tiny, which a function that only levels off
 * on its way to infinity never allows.
 */
export function maximize(expand: Expand, start: readonly number[]): Maximum {
  let [point, here, damping] = [start, expand(start), 0];
  for (let round = 0; here && round < MAX_ROUNDS && damping < 1e12; round++) {
    const { value, gradient, curvature } = here;
    const damped = new Matrix(curvature);
    gradient.forEach((_, k) => damped.set(k, k, curvature[k][k] + damping * Math.abs(curvature[k][k])));
    const step = solveDefinite(damped, Matrix.columnVector(gradient))?.to1DArray();
    const isLast = damping === 0 && step?.every((change) => Math.abs(change) < 1e-7);
    const next = step && climb(expand, point, step, isLast ? -Infinity : value);
    if (next?.isFull && isLast) {
      const covariance = solveDefinite(new Matrix(next.there.curvature), Matrix.eye(point.length));
      return { point: next.point, value: next.there.value, covariance };
    }
    if (next) [point, here, damping] = [next.point, next.there, damping < 1e-6 ? 0 : damping / 10];
    else damping = Math.max(1e-6, 10 * damping);
  }
  return { point, value: here?.value ?? NaN, covariance: undefined };
}

/** Damping alone would crawl where the curvature is far greater one way than another, as under heavy smoothing. */
function climb(expand: Expand, from: readonly number[], step: readonly number[], value: number) {
  for (const share of SHARES_OF_STEP) {
    const point = step.map((change, k) => from[k] + share * change);
    const there = expand(point);
    // Near the top, the climb is smaller than the rounding of the value.
    if (there && there.value >= value - 1e-13 * Math.abs(value)) return { point, there, isFull: share === 1 };
  }
  return undefined;
}

/** Undefined unless the symmetric matrix is positive definite. */
export function solveDefinite(matrix: Matrix, right: Matrix): Matrix | undefined {
  const factors = new CholeskyDecomposition(matrix);
  return factors.isPositiveDefinite() ? factors.solve(right) : undefined;
}
