/** (eˣ − 1)/x, which is 1 at x = 0. */
export function expRatio(x: number): number {
  return x === 0 ? 1 : Math.expm1(x) / x;
}

/** (eˣ − 1 − x)/x², which is ½ at x = 0. Near 0 the subtraction cancels, so the series is summed. */
export function expSecondRatio(x: number): number {
  if (Math.abs(x) > 0.5) return (Math.expm1(x) - x) / (x * x);
  let sum = 1;
  for (let n = 18; n > 2; n--) sum = 1 + (sum * x) / n;
  return sum / 2;
}

/** āₙ at the force δ. */
export function continuousAnnuity(force: number, years: number): number {
  return years * expRatio(-force * years);
}

/** Up to here, six terms of the series give eˣ to the last digit, in a third of the time. */
export const SMALL_POWER = 1 / 256;

export function smallExp(x: number): number {
  return 1 + x * (1 + x * (1 / 2 + x * (1 / 6 + x * (1 / 24 + x * (1 / 120)))));
}
