/** The time value of money, as the engine sees it: a force of interest that is constant between breaks. */
export interface Discount {
  /** The value at `from` of 1 paid at `to`. */
  factor(from: number, to: number): number;
  /** δ just after `time`. */
  forceAt(time: number): number;
  /** The times at which the force changes, ascending. */
  readonly breaks: readonly number[];
}
