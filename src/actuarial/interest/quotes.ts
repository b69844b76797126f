import { badInput } from '../errors';
import { continuousAnnuity } from '../numerics/exponential';
import { findRoot } from '../numerics/roots';
import { YieldCurve } from './yield-curve';

export type QuoteKind = 'spot' | 'forward' | 'par' | 'discount';
export type Compounding = 'annual' | 'semiannual' | 'continuous';

/** How a curve's figures are quoted. */
export interface Convention {
  readonly rateKind: QuoteKind;
  readonly compounding: Compounding;
}

const TIMES_A_YEAR: Record<Compounding, number> = { annual: 1, semiannual: 2, continuous: Infinity };
/** A bootstrap visits every coupon. */
const LONGEST_BOND = 200;
/** The forward force of each span is looked for within ± this. */
const MAX_FORCE = 2;

/** The annual effective spot rates of quotes at ascending terms above 0. */
export function spotRatesOf(terms: readonly number[], quotes: readonly number[], convention: Convention): number[] {
  const { rateKind, compounding } = convention;
  if (rateKind === 'spot' && compounding === 'annual') return [...quotes];
  const exponents = EXPONENTS[rateKind](terms, quotes, TIMES_A_YEAR[compounding]);
  return exponents.map((exponent, k) => Math.expm1(exponent / terms[k]));
}

/** The same curve at more terms: those that it lacks get the rates that it implies there. */
export function spotRatesAt(wanted: readonly number[], terms: readonly number[], spotRates: readonly number[]) {
  const curve = YieldCurve.of({ terms, spotRates });
  const own = new Map(terms.map((term, k) => [term, spotRates[k]]));
  return wanted.map((term) => own.get(term) ?? Math.expm1(-Math.log(curve.factor(0, term)) / term));
}

/** −ln v(t) at each term, from quotes that are convertible m times a year. */
type Exponents = (terms: readonly number[], quotes: readonly number[], m: number) => number[];

const EXPONENTS: Record<QuoteKind, Exponents> = {
  spot: (terms, rates, m) => terms.map((term, k) => term * forceOf(rates[k], m)),
  discount: (_terms, factors) => factors.map((factor) => -Math.log(factor)),
  forward(terms, rates, m) {
    let exponent = 0;
    return terms.map((term, k) => (exponent += (term - (k ? terms[k - 1] : 0)) * forceOf(rates[k], m)));
  },
  par: bootstrap,
};

/** δ = m·ln(1 + i⁽ᵐ⁾/m) */
function forceOf(rate: number, m: number): number {
  return m === Infinity ? rate : m * Math.log1p(rate / m);
}

/** A span between terms, with −ln v at its start and its forward force. */
interface Piece {
  readonly start: number;
  readonly end: number;
  readonly exponent: number;
  readonly force: number;
}

/** Each span takes the one forward force at which its bond is worth 1: c·a(T) + v(T) = 1. */
function bootstrap(terms: readonly number[], yields: readonly number[], m: number): number[] {
  const pieces: Piece[] = [];
  let exponent = 0;
  return terms.map((end, k) => {
    if (end > LONGEST_BOND) throw badInput(`A par yield's term must be at most ${LONGEST_BOND} years, not ${end}.`);
    const start = k ? terms[k - 1] : 0;
    const earlier = pieces.reduce((total, piece) => total + couponAnnuity(piece, end, m), 0);
    const excess = (force: number) =>
      yields[k] * (earlier + couponAnnuity({ start, end, exponent, force }, end, m)) +
      Math.exp(-exponent - force * (end - start)) -
      1;
    if (!(excess(-MAX_FORCE) > 0 && excess(MAX_FORCE) < 0)) {
      throw badInput(
        `No discount factor prices the bond of term ${end} at par with a yield of ${yields[k]}. ` +
          'If the yields are in percent, set scale=100.',
      );
    }
    const force = findRoot(excess, -MAX_FORCE, MAX_FORCE);
    pieces.push({ start, end, exponent, force });
    return (exponent += force * (end - start));
  });
}

/**
 * The value of the coupons, at 1 a year, that a bond pays within a piece. They fall every 1/m years back from its
 * maturity, and a short first period earns its share of one. So a bond of one period or less earns simple interest.
 */
function couponAnnuity({ start, end, exponent, force }: Piece, maturity: number, m: number): number {
  if (m === Infinity) return Math.exp(-exponent) * continuousAnnuity(force, end - start);
  let value = 0;
  for (let back = Math.max(0, Math.floor((maturity - end) * m) - 1); maturity - back / m > start; back++) {
    const time = maturity - back / m;
    if (time <= end) value += Math.min(time, 1 / m) * Math.exp(-exponent - force * (time - start));
  }
  return value;
}
