import { gaussLegendre } from './gauss-legendre';

// Within a month, survival and discounting are so smooth that their values at six Gauss nodes give them at any
// other moment, and their integral over any part of it, to about twelve digits.

export const NODES = 6;
export const { nodes: NODE_FRACTIONS, weights: NODE_WEIGHTS } = gaussLegendre(NODES);

/** P₀ … P₆ at the point that is this fraction of the way from −1 to 1. */
function legendre(fraction: number, into: Float64Array): Float64Array {
  const x = 2 * fraction - 1;
  into[0] = 1;
  into[1] = x;
  for (let n = 1; n < NODES; n++) into[n + 1] = ((2 * n + 1) * x * into[n] - n * into[n - 1]) / (n + 1);
  return into;
}

const AT_NODES = NODE_FRACTIONS.map((fraction) => legendre(fraction, new Float64Array(NODES + 1)));

const FRACTIONS = Float64Array.from(NODE_FRACTIONS);
/** 1 / Π(node − other node) */
const LAGRANGE_SCALES = FRACTIONS.map(
  (node) => 1 / FRACTIONS.reduce((all, other) => (other === node ? all : all * (node - other)), 1),
);

/** Weights on the nodes for one fraction of a step at a time. Each result is overwritten by the next of its kind. */
export class NodeWeights {
  private readonly polynomials = new Float64Array(NODES + 1);
  private readonly at = new Float64Array(NODES);
  private readonly before = new Float64Array(NODES);
  private atFraction = NaN;
  private beforeFraction = NaN;

  /** Lagrange's: f(fraction) = Σ weight·f(node). */
  interpolating(fraction: number): Float64Array {
    if (fraction === this.atFraction) return this.at;
    const { at } = this;
    // The product over the other nodes is that over those before, times that over those after.
    for (let node = 0, before = 1; node < NODES; before *= fraction - FRACTIONS[node++]) at[node] = before;
    for (let node = NODES - 1, after = 1; node >= 0; after *= fraction - FRACTIONS[node--])
      at[node] *= after * LAGRANGE_SCALES[node];
    this.atFraction = fraction;
    return this.at;
  }

  /** The share of each node's part of an integral over the step that comes before this fraction of it. */
  sharesBefore(fraction: number): Float64Array {
    if (Math.abs(fraction - this.beforeFraction) < 1e-12) return this.before;
    const p = legendre((this.beforeFraction = fraction), this.polynomials);
    for (let node = 0; node < NODES; node++) {
      let total = 0;
      for (let n = 1; n < NODES; n++) total += AT_NODES[node][n] * (p[n + 1] - p[n - 1]);
      this.before[node] = fraction + total / 2;
    }
    return this.before;
  }
}
