import { check, checkOneOf, checkRate, finite, inRange, MAX_YEARS, YEARS } from '../checks';
import { badInput } from '../errors';
import { expRatio, expSecondRatio } from '../numerics/exponential';
import type { Discount } from './discount';
import { type Frequency, timesAYear, type Timing, TIMINGS } from './frequency';

export const RATE_KINDS = ['EFFECTIVE', 'DISCOUNT', 'FORCE', 'NOMINAL', 'NOMINAL_DISCOUNT'] as const;
export type RateKind = (typeof RATE_KINDS)[number];

/** A flat rate. Every formula is written in δ and (eˣ − 1)/x, so it holds at i = 0 and keeps its digits beside it. */
export class Interest implements Discount {
  static readonly ZERO = new Interest(0, 0);
  readonly breaks: readonly number[] = [];

  private constructor(
    /** i */
    readonly effective: number,
    /** δ */
    readonly force: number,
  ) {}

  /** From an annual effective rate. `field` names it in an error. */
  static of(rate: number, field = 'interestRate'): Interest {
    return new Interest(checkRate(field, rate), Math.log1p(rate));
  }

  /** From a rate of any kind. `frequency` is that of a nominal rate. */
  static quoted(rate: number, kind: RateKind, frequency: Frequency = 'ANNUAL'): Interest {
    checkOneOf('quotedAs', kind, RATE_KINDS);
    if (frequency !== 'ANNUAL' && !kind.startsWith('NOMINAL')) {
      throw badInput(`frequency ${frequency} applies to a NOMINAL or NOMINAL_DISCOUNT rate, but quotedAs is ${kind}.`);
    }
    if (kind === 'EFFECTIVE') return Interest.of(rate, 'rate');
    checkRate('rate', rate, { max: 1 });
    const m = kind === 'FORCE' ? Infinity : timesAYear(frequency);
    const sign = kind === 'NOMINAL' ? 1 : -1;
    const force = m === Infinity ? rate : sign * m * Math.log1p((sign * rate) / m);
    const effective = Math.expm1(force);
    if (!inRange(effective, { above: -1, max: 1 })) {
      throw badInput(`rate ${rate} as ${kind} must come to an effective rate above -1 and at most 1.`);
    }
    return new Interest(effective, force);
  }

  /** At twice the force: the rate at which second moments are APVs. */
  doubled(): Interest {
    return new Interest(Math.expm1(2 * this.force), 2 * this.force);
  }

  factor(from: number, to: number): number {
    return Math.exp(this.force * (from - to));
  }

  forceAt(): number {
    return this.force;
  }

  startingAt(): this {
    return this;
  }

  /** d */
  get discountRate(): number {
    return this.effective / (1 + this.effective);
  }

  /** vᵗ */
  discountFactor(years = 1): number {
    return finite('The discount factor', this.factor(0, check('years', years, { min: -MAX_YEARS, max: MAX_YEARS })));
  }

  /** i⁽ᵐ⁾ */
  nominal(frequency: Frequency): number {
    return frequency === 'ANNUAL' ? this.effective : this.force * expRatio(this.force / timesAYear(frequency));
  }

  /** d⁽ᵐ⁾ */
  nominalDiscount(frequency: Frequency): number {
    return frequency === 'ANNUAL' ? this.discountRate : this.force * expRatio(-this.force / timesAYear(frequency));
  }

  /** (1 − vⁿ)/d⁽ᵐ⁾ if due, (1 − vⁿ)/i⁽ᵐ⁾ if immediate. */
  annuityCertain(term: number, frequency: Frequency = 'ANNUAL', timing: Timing = 'DUE'): number {
    return finite('The annuity', this.level(term, -1, frequency, timing));
  }

  /** ((1 + i)ⁿ − 1)/d⁽ᵐ⁾ if due, and over i⁽ᵐ⁾ if immediate. */
  accumulation(term: number, frequency: Frequency = 'ANNUAL', timing: Timing = 'DUE'): number {
    return finite('The accumulation', this.level(term, 1, frequency, timing));
  }

  /** α(m) = i·d / (i⁽ᵐ⁾d⁽ᵐ⁾) */
  alpha(frequency: Frequency): number {
    return this.nominalProduct(1) / this.nominalProduct(timesAYear(frequency));
  }

  /** β(m) = (i − i⁽ᵐ⁾) / (i⁽ᵐ⁾d⁽ᵐ⁾) */
  beta(frequency: Frequency): number {
    const m = timesAYear(frequency);
    return (expSecondRatio(this.force) - expSecondRatio(this.force / m) / m) / this.nominalProduct(m);
  }

  private level(term: number, direction: 1 | -1, frequency: Frequency, timing: Timing): number {
    const period = (checkOneOf('timing', timing, TIMINGS) === 'DUE' ? -1 : 1) / timesAYear(frequency);
    return (check('term', term, YEARS) * expRatio(direction * this.force * term)) / expRatio(this.force * period);
  }

  /** i⁽ᵐ⁾d⁽ᵐ⁾/δ² */
  private nominalProduct(m: number): number {
    return expRatio(this.force / m) * expRatio(-this.force / m);
  }
}
