/** The time value of money, as a valuation sees it: a force of interest that is constant between breaks. */
export interface Discount {
  /** The value at `from` of 1 paid at `to`. */
  factor(from: number, to: number): number;
  /** δ just after `time`. */
  forceAt(time: number): number;
  /** The times at which the force changes, ascending. */
  readonly breaks: readonly number[];
  /** The same on a clock that reads `time` at time 0. */
  startingAt(time: number): Discount;
}

/** The largest |δ|. */
export function steepestForce(discount: Discount): number {
  return Math.max(...[0, ...discount.breaks].map((time) => Math.abs(discount.forceAt(time))));
}
