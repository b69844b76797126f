/** Two times closer than this, about 0.03 seconds, are one time: a duration of 0.0833333333333 is a month. */
export const INSTANT = 1e-9;

/** ⌊t⌋, counting a time an instant short of a whole number as that number. */
export function wholePart(time: number): number {
  return Math.floor(time + INSTANT);
}

export function isWhole(time: number): boolean {
  return time - wholePart(time) <= INSTANT;
}

/**
 * The period, from 0, of a payment that is this many periods away. One in advance belongs to the period that starts
 * on its date, and any other to the period that ends then.
 */
export function periodOf(periods: number, inAdvance: boolean, instant = INSTANT): number {
  return inAdvance ? Math.floor(periods + instant) : Math.max(0, Math.ceil(periods - instant) - 1);
}
