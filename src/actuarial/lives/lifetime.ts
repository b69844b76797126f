import { check, WHOLE_YEARS, YEARS } from '../checks';
import { badInput } from '../errors';
import { cashFlow, type CashFlow, LEVEL, weighted } from '../flows/cash-flow';
import { Interest } from '../interest/interest';
import type { SurvivalModel } from '../mortality/life';
import { type Moments, moments, PresentValue } from '../values/present-value';

/** The future lifetime of a life, or of a status of two. */
export class Lifetime {
  /** @internal */
  constructor(readonly model: SurvivalModel) {}

  get age(): number {
    return this.model.age;
  }

  /** ₜp */
  survival(years = 1): number {
    return this.model.survival(0, check('years', years, YEARS));
  }

  /** ᵤ|ₜq */
  mortality(years = 1, deferral = 0): number {
    check('years', years, YEARS);
    const alive = this.model.survival(0, check('deferral', deferral, YEARS));
    return alive && alive * this.model.mortality(deferral, deferral + years);
  }

  /** μ at age + `after`; null where it is infinite. */
  force(after = 0): number | null {
    return finiteOrNull(this.model.force(check('after', after, YEARS)));
  }

  /** ₜp·μ */
  density(after = 0): number {
    const alive = this.model.survival(0, check('after', after, YEARS));
    const density = alive && alive * this.model.force(after);
    if (Number.isFinite(density)) return density;
    throw badInput(`The density at age ${this.age + after} is too large to compute: check the law and the rating.`);
  }

  /** −ln ₜp; null where it is infinite. */
  cumulativeHazard(years: number): number | null {
    return finiteOrNull(this.model.hazard(0, check('years', years, YEARS)));
  }

  /** T, or min(T, term): a continuous annuity of 1 at no interest. */
  futureLifetime(term?: number): Moments {
    return this.yearsPaid({ m: Infinity, end: term === undefined ? Infinity : check('term', term, YEARS) });
  }

  /** K, or min(K, term): an annuity-immediate of 1 at no interest. */
  curtateLifetime(term?: number): Moments {
    return this.yearsPaid({
      timing: 'IMMEDIATE',
      end: term === undefined ? Infinity : check('term', term, WHOLE_YEARS),
    });
  }

  private yearsPaid(terms: Partial<CashFlow>): Moments {
    const flows = weighted([cashFlow('survival', LEVEL, terms)]);
    const years = new PresentValue({ life: this.model }, Interest.ZERO, flows);
    return moments(years.apv, years.variance);
  }
}

function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value + 0 : null;
}
