/** Two times closer than this, about 0.03 seconds, are one time: a duration of 0.0833333333333 is a month. */
export const INSTANT = 1e-9;

/** ⌊t⌋, counting a time an instant short of a whole number as that number. */
export function wholePart(time: number): number {
  return Math.floor(time + INSTANT);
}

export function isWhole(time: number): boolean {
  return time - wholePart(time) <= INSTANT;
}
