import { INSTANT, wholePart } from '../time';
import type { YearOfAge } from './year-of-age';

/** Survival as a valuation sees it. Times are years from now, and each probability is for a life alive at `from`. */
export interface SurvivalModel {
  readonly age: number;
  /** The time by which it has surely ended; infinite on a law without a last age. */
  readonly lifespan: number;
  survival(from: number, to: number): number;
  mortality(from: number, to: number): number;
  hazard(from: number, to: number): number;
  /** μ just after `time`. */
  force(time: number): number;
  /** μ as textbook approximations take it. */
  textbookForce(time: number): number;
  /** The force is smooth except at these times and at whole years after them. */
  readonly birthdays: readonly number[];
}

/** The years of age that one group of lives passes through. */
export interface Cohort {
  year(age: number): YearOfAge;
  readonly firstAge: number;
  readonly limitingAge: number;
  readonly followsLaw: boolean;
}

export class SingleLife implements SurvivalModel {
  readonly lifespan: number;
  readonly birthdays: readonly number[];
  private readonly wholeAge: number;
  private readonly fraction: number;

  constructor(
    readonly cohort: Cohort,
    readonly age: number,
  ) {
    this.wholeAge = wholePart(age);
    this.fraction = age - this.wholeAge > INSTANT ? age - this.wholeAge : 0;
    this.lifespan = cohort.limitingAge - this.wholeAge - this.fraction;
    this.birthdays = [this.fraction ? 1 - this.fraction : 0];
  }

  survival(from: number, to: number): number {
    if (this.isYearOfAge(from, to)) return this.cohort.year(this.wholeAge + from).p;
    let alive = 1;
    const [start, end] = [this.fraction + from, this.fraction + to];
    for (let k = Math.floor(start + ROUNDING); k < end - ROUNDING && alive > 0; k++) {
      const year = this.cohort.year(this.wholeAge + k);
      const [a, b] = [partOfYear(start - k), partOfYear(end - k)];
      if (a < b) alive *= b - a === 1 ? year.p : year.survival(a, b);
    }
    return alive;
  }

  mortality(from: number, to: number): number {
    if (this.isYearOfAge(from, to)) return this.cohort.year(this.wholeAge + from).q;
    let dead = 0;
    const [start, end] = [this.fraction + from, this.fraction + to];
    for (let k = Math.floor(start + ROUNDING); k < end - ROUNDING && dead < 1; k++) {
      const year = this.cohort.year(this.wholeAge + k);
      const [a, b] = [partOfYear(start - k), partOfYear(end - k)];
      if (a < b) dead += (1 - dead) * (b - a === 1 ? year.q : year.mortality(a, b));
    }
    return dead;
  }

  hazard(from: number, to: number): number {
    let hazard = 0;
    const [start, end] = [this.fraction + from, this.fraction + to];
    for (let k = Math.floor(start + ROUNDING); k < end - ROUNDING && hazard < Infinity; k++) {
      const [a, b] = [partOfYear(start - k), partOfYear(end - k)];
      if (a < b) hazard += this.cohort.year(this.wholeAge + k).hazard(a, b);
    }
    return hazard;
  }

  force(time: number): number {
    if (time >= this.lifespan - ROUNDING) return Infinity;
    const k = Math.floor(this.fraction + time + ROUNDING);
    return this.cohort.year(this.wholeAge + k).force(partOfYear(this.fraction + time - k));
  }

  /** The law's own, or from rates −½(ln pₓ₋₁ + ln pₓ), and −ln pₓ where there is no earlier age. */
  textbookForce(time: number): number {
    if (this.cohort.followsLaw) return this.force(time);
    const hasEarlierAge = this.age + time - 1 >= this.cohort.firstAge - INSTANT;
    return hasEarlierAge ? this.hazard(time - 1, time + 1) / 2 : this.hazard(time, time + 1);
  }

  private isYearOfAge(from: number, to: number): boolean {
    return this.fraction === 0 && to - from === 1 && Number.isInteger(from);
  }
}

/** Age 40.3 and 0.7 years on is age 41, whichever way the sum was rounded. */
const ROUNDING = 1e-13;

function partOfYear(time: number): number {
  return time < ROUNDING ? 0 : time > 1 - ROUNDING ? 1 : time;
}
