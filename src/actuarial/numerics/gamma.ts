/** The probabilities of a gamma variable of scale 1 lying below and above a point. */
export type Tails = [below: number, above: number];

/**
 * The regularised incomplete gamma functions P and Q. The smaller is found directly, so a far tail keeps its digits.
 * The work grows as √shape.
 */
export function gammaTails(shape: number, x: number): Tails {
  if (x <= 0) return [0, 1];
  if (x === Infinity) return [1, 0];
  const front = Math.exp(shape * Math.log(x) - x - logGamma(shape));
  if (x < shape + 1) {
    const below = front * series(shape, x);
    return [below, 1 - below];
  }
  const above = front / continuedFraction(shape, x);
  return [1 - above, above];
}

/** Σ xⁿ/(a(a + 1)…(a + n)) */
function series(a: number, x: number): number {
  let total = 0;
  for (let n = 1, term = 1 / a; term > total * 1e-17; term *= x / (a + n++)) total += term;
  return total;
}

/** Legendre's x + 1 − a + 1(a − 1)/(x + 3 − a + 2(a − 2)/…), by the ratios of successive numerators and denominators. */
function continuedFraction(a: number, x: number): number {
  let value = x + 1 - a;
  let [numerators, denominators] = [value, Infinity];
  for (let n = 1, change = 0; Math.abs(change - 1) > 1e-15; n++) {
    const [top, bottom] = [n * (a - n), x + 2 * n + 1 - a];
    numerators = bottom + top / numerators;
    denominators = bottom + top / denominators;
    change = numerators / denominators;
    value *= change;
  }
  return value;
}

/** Stirling's series, whose first omitted term is below 1e-15 from 25 on. */
function logGamma(x: number): number {
  if (x < 25) return logGamma(x + 1) - Math.log(x);
  const y = 1 / (x * x);
  const correction = (1 / 12 - y * (1 / 360 - y * (1 / 1260 - y / 1680))) / x;
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + correction;
}
