import type { SurvivalModel } from '../mortality/life';
import { gaussLegendre, type QuadratureRule } from '../numerics/gauss-legendre';
import { INSTANT } from '../time';

const SHORT_RULE = gaussLegendre(3);
const LONG_RULE = gaussLegendre(6);
const TOLERANCE = 1e-13;

/** Offsets into a step, each with the probability of death that it stands for. */
export interface DeathTimes {
  readonly offsets: number[];
  readonly weights: number[];
}

/**
 * Appends a quadrature of the time of death between `from` and `to`, for a life alive at `from`.
 *
 * The probability of death in any interval is known exactly, so it checks the Gauss rule there: an interval is
 * halved until the two agree to rounding. That also copes with a density that is steep or, on a beta law, infinite.
 */
export function appendDeathTimes(
  into: DeathTimes,
  life: SurvivalModel,
  from: number,
  to: number,
  q: number,
  force: number,
): void {
  const { offsets, weights } = into;
  // Past the table, or so far along a law that no clock could tell the moment of death from the step's start.
  if (from >= life.lifespan - INSTANT || (q === 1 && life.force(from) > 1e14)) {
    offsets.push(0);
    weights.push(q);
    return;
  }
  const allowance = TOLERANCE * q * (to - from);

  const tryRule = ({ nodes, weights: shares }: QuadratureRule, a: number, b: number, mass: number): boolean => {
    const first = offsets.length;
    let total = 0;
    for (let j = 0; j < nodes.length; j++) {
      const time = a + (b - a) * nodes[j];
      const weight = shares[j] * (b - a) * life.survival(from, time) * life.force(time);
      offsets.push(time - from);
      weights.push(weight);
      total += weight;
    }
    // Times carry rounding of their own, which no halving removes.
    const noise = 4 * Number.EPSILON * (life.age + b) * mass;
    if (total > 0 && Math.abs(total - mass) * (b - a) <= allowance + noise) {
      for (let j = first; j < weights.length; j++) weights[j] *= mass / total;
      return true;
    }
    offsets.length = weights.length = first;
    return false;
  };

  const cover = (a: number, b: number, mass: number): void => {
    if (mass === 0) return;
    const discounting = Math.abs(force) * (b - a);
    if (b - a < 0.1 && discounting < 0.01 && tryRule(SHORT_RULE, a, b, mass)) return;
    if (discounting < 0.5 && tryRule(LONG_RULE, a, b, mass)) return;
    const middle = (a + b) / 2;
    if (mass * (b - a) <= allowance || b - a < 1e-11) {
      offsets.push(middle - from);
      weights.push(mass);
      return;
    }
    cover(a, middle, life.survival(from, a) * life.mortality(a, middle));
    cover(middle, b, life.survival(from, middle) * life.mortality(middle, b));
  };

  cover(from, to, q);
}
