import { check, checkRate, MAX_YEARS } from '../checks';
import { badInput } from '../errors';
import { countAtMost } from '../numerics/arrays';
import { INSTANT } from '../time';
import type { Discount } from './discount';

/** Annual effective spot rates at ascending terms, in years. */
export interface YieldCurveSpec {
  readonly terms: readonly number[];
  readonly spotRates: readonly number[];
  /** @internal Doubts about the file that it came from, which each basis on it repeats. */
  readonly doubts?: readonly string[];
}

/** Beyond the force of any valid flat rate. Integrals take time in proportion to the force. */
const MAX_FORCE = 40;

/** The log discount factor is linear between terms, from 0 at time 0. The last forward rate continues. */
export class YieldCurve implements Discount {
  readonly breaks: readonly number[];

  static of({ terms, spotRates }: YieldCurveSpec): YieldCurve {
    if (!terms.length || terms.length !== spotRates.length) {
      throw badInput(
        `yieldCurve needs one spot rate for each term, and at least one: it has ${terms.length} terms ` +
          `and ${spotRates.length} spotRates.`,
      );
    }
    const knots = [0];
    const exponents = [0];
    terms.forEach((term, k) => {
      knots.push(check(`yieldCurve.terms[${k}]`, term, { above: knots[k], max: MAX_YEARS }));
      exponents.push(term * Math.log1p(checkRate(`yieldCurve.spotRates[${k}]`, spotRates[k])));
    });
    const forces = terms.map((term, k) => (exponents[k + 1] - exponents[k]) / (term - knots[k]));
    const steep = forces.findIndex((force) => Math.abs(force) > MAX_FORCE);
    if (steep >= 0) {
      throw badInput(
        `yieldCurve implies an impossible forward rate between terms ${knots[steep]} and ${knots[steep + 1]}: ` +
          'check those terms and their spotRates.',
      );
    }
    return new YieldCurve(knots.slice(0, -1), exponents, forces);
  }

  private constructor(
    /** Where each piece starts, with ∫δ up to there, and its δ. */
    private readonly starts: readonly number[],
    private readonly exponents: readonly number[],
    private readonly forces: readonly number[],
  ) {
    this.breaks = starts.slice(1);
  }

  startingAt(time: number): YieldCurve {
    return time === 0
      ? this
      : new YieldCurve(
          this.starts.map((start) => start + time),
          this.exponents,
          this.forces,
        );
  }

  /** The curve that its forward rates imply, so many years on. */
  forwardFrom(years: number): YieldCurve {
    if (years === 0) return this;
    const piece = countAtMost(this.breaks, years + INSTANT);
    const starts = [years, ...this.breaks.slice(piece)];
    return new YieldCurve(
      starts.map((start) => start - years),
      starts.map((start) => this.exponent(start) - this.exponent(years)),
      this.forces.slice(piece),
    );
  }

  factor(from: number, to: number): number {
    return Math.exp(this.exponent(from) - this.exponent(to));
  }

  forceAt(time: number): number {
    return this.forces[countAtMost(this.breaks, time + INSTANT)];
  }

  private exponent(time: number): number {
    const piece = countAtMost(this.breaks, time);
    return this.exponents[piece] + this.forces[piece] * (time - this.starts[piece]);
  }
}
