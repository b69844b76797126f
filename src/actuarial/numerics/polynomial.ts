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
 * x⁻ᵃ·f has the sign of f, and is monotone between the roots of Σ (k − a)·cₖ·xᵏ. With a placed at a change of sign in
 * the coefficients, that polynomial has one change fewer. By Descartes's rule, the descent can stop at one change.
 */
function rootsUpToOne(coefficients: readonly number[]): number[] {
  const derivatives = [coefficients];
  for (let last = coefficients; signChanges(last) > 1; derivatives.push(last)) {
    const sign = Math.sign(last[last.findIndex(Boolean)]);
    const a = last.findIndex((c) => c * sign < 0) - 0.5;
    last = last.map((c, k, { length }) => (c * (k - a)) / length);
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
