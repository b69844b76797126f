/** The top of a chart of ratios. A point of few exits has an interval that would dwarf the others, so intervals are clipped, but never points. */
export function topOf(ratios: readonly number[]): number {
  return 1.25 * Math.max(1.2, ...ratios);
}
