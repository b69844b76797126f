import { type Discount, steepestForce } from '../interest/discount';
import { continuousAnnuity } from '../numerics/exponential';
import { NODE_FRACTIONS } from '../numerics/step-nodes';

/** A stretch of a curve over which the force of interest is constant. A flat rate is one piece. */
export class Piece {
  private powers = new Float64Array(0);
  private within: WithinStep[] = [];

  constructor(
    /** From time 0. */
    readonly start: number,
    readonly force: number,
    /** v at its start. */
    readonly factor: number,
    private readonly m: number,
  ) {}

  /** e^(−δk/m) for at least `count` steps k. */
  discounts(count: number): Float64Array {
    if (this.powers.length < count) {
      this.powers = new Float64Array(Math.ceil(1.5 * count)).map((_, k) => Math.exp((-this.force * k) / this.m));
    }
    return this.powers;
  }

  /** For amounts that grow within a step at the force `growth`. */
  withinStep(growth = 0): WithinStep {
    for (const known of this.within) if (known.growth === growth) return known;
    const force = this.force - growth;
    const annuityTo = (fraction: number) => continuousAnnuity(force, fraction / this.m);
    const discounts = Float64Array.from(NODE_FRACTIONS, (fraction) => Math.exp((-force * fraction) / this.m));
    const made = {
      growth,
      discounts,
      annuities: Float64Array.from(NODE_FRACTIONS, annuityTo),
      whole: annuityTo(1),
      annuityTo,
    };
    this.within.push(made);
    return made;
  }
}

/** From the start of a step. */
export interface WithinStep {
  readonly growth: number;
  /** v and ā at each node. */
  readonly discounts: Float64Array;
  readonly annuities: Float64Array;
  /** ā over the whole step, and over a fraction of it. */
  readonly whole: number;
  annuityTo(fraction: number): number;
}

/** A discount as pieces, on a grid of m steps a year. */
export class EvenDiscount {
  readonly pieces: readonly Piece[];
  /** The largest |δ|. */
  readonly steepest: number;

  constructor(
    readonly discount: Discount,
    m: number,
  ) {
    this.pieces = [0, ...discount.breaks].map(
      (start) => new Piece(start, discount.forceAt(start), discount.factor(0, start), m),
    );
    this.steepest = steepestForce(discount);
  }
}
