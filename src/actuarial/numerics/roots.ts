/**
 * A root of `f` between `a` and `b`, at which `f` has opposite signs, to the last digits.
 * Ridders' method: it at least halves the bracket each round, and converges quadratically where `f` is smooth.
 */
export function findRoot(f: (x: number) => number, a: number, b: number): number {
  let fa = f(a);
  let fb = f(b);
  for (let round = 0; round < 200 && fa !== 0 && fb !== 0; round++) {
    if (Math.abs(b - a) <= 4 * Number.EPSILON * Math.max(Math.abs(a), Math.abs(b))) break;
    const middle = a + (b - a) / 2;
    const fm = f(middle);
    const spread = Math.hypot(fm, Math.sqrt(Math.abs(fa)) * Math.sqrt(Math.abs(fb)));
    const x = middle + ((middle - a) * Math.sign(fa) * fm) / spread;
    const fx = f(x);
    if (Math.sign(fx) !== Math.sign(fm)) [a, fa, b, fb] = [middle, fm, x, fx];
    else if (Math.sign(fx) === Math.sign(fa)) [a, fa] = [x, fx];
    else [b, fb] = [x, fx];
  }
  return Math.abs(fa) <= Math.abs(fb) ? a : b;
}
