import { findRoot } from './roots';

/** The points in (0, ∞) at which Σ cₖ·xᵏ changes sign. */
export function positiveRoots(coefficients: readonly number[]): number[] {
  const first = coefficients.findIndex(Boolean);
  const trimmed = coefficients.slice(first, coefficients.findLastIndex(Boolean) + 1);
  // Above 1 the reversed polynomial in 1/x has the same roots, and does not overflow.
  const above = rootsUpToOne(trimmed.toReversed()).map((x) => 1 / x);
  const roots = [...rootsUpToOne(trimmed), ...above];
  return roots.filter((root, k) => roots.findIndex((other) => Math.abs(other - root) <= 1e-12 * root) === k);
}

/**
 * Between the roots of its derivative a polynomial is monotone. By Descartes's rule of signs, the descent can stop
 * at the first derivative whose coefficients change sign at most once.
 */
function rootsUpToOne(coefficients: readonly number[]): number[] {
  const derivatives = [coefficients];
  for (let last = coefficients; signChanges(last) > 1; derivatives.push(last)) {
    last = last.slice(1).map((c, k, { length }) => (c * (k + 1)) / length);
  }
  return derivatives.reduceRight<number[]>((turns, polynomial) => {
    const lowest = polynomial.slice(Math.max(0, polynomial.findIndex(Boolean)));
    const at = (x: number) => lowest.reduceRight((value, c) => value * x + c, 0);
    return [...turns, 1].flatMap((end, k) => {
      const start = k ? turns[k - 1] : 0;
      return at(start) !== 0 && Math.sign(at(start)) !== Math.sign(at(end)) ? [findRoot(at, start, end)] : [];
    });
  }, []);
}

function signChanges(coefficients: readonly number[]): number {
  const signs = coefficients.filter(Boolean).map(Math.sign);
  return signs.filter((sign, k) => k > 0 && sign !== signs[k - 1]).length;
}
