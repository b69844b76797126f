import type { Expenses } from '../basis/loadings';
import { check, checkOneOf, checkRate, NOT_NEGATIVE, SHARE, WHOLE_YEARS } from '../checks';
import { cashFlow, type CashFlow, yearly } from '../engine/cash-flows';
import { Timelines } from '../engine/timelines';
import { badInput } from '../errors';
import { type Frequency, timesAYear, type Timing } from '../interest/frequency';
import { annuityFlows, checkTermOf, INSURANCE_KINDS, insuranceFlows } from '../lives/benefits';
import { Recent } from '../recent';
import type { Entry } from './ledger';

export const PRODUCT_KINDS = [...INSURANCE_KINDS, 'ANNUITY'] as const;
export type ProductKind = (typeof PRODUCT_KINDS)[number];

export interface ProductSpec {
  readonly kind: ProductKind;
  /** Years of cover, from the end of the deferral. */
  readonly term?: number;
  readonly deferral?: number;
  /** An annuity's guaranteed years. */
  readonly guarantee?: number;
  /** Years of premiums; 0 is a single premium. By default until cover ends, or for an annuity during its deferral. */
  readonly premiumTerm?: number;
  readonly premiumFrequency?: Frequency;
  readonly benefitFrequency?: Frequency;
  readonly annuityTiming?: Timing;
  /** Multiples of the sum assured by year of cover; the last repeats. */
  readonly benefitSchedule?: readonly number[];
  /** Multiples of the premium by policy year; the last repeats. */
  readonly premiumSchedule?: readonly number[];
  /** Death also returns the premiums paid, without interest. */
  readonly refundPremiums?: boolean;
  /** Death also pays the net reserve at the end of that year. */
  readonly deathBenefitIncludesReserve?: boolean;
  /** The share of the net reserve that a lapse pays. */
  readonly surrenderShare?: number;
}

/** A checked product as cash flows, for a sum assured of 1 and a yearly premium of 1. */
export class Product {
  readonly coverEnd: number;
  /** Lapses and refunds stop here: at the end of cover, or when an annuity comes into payment. */
  readonly accrualEnd: number;
  readonly benefits: readonly CashFlow[];
  readonly premiums: CashFlow;
  /** None or one. */
  readonly refunds: readonly CashFlow[];
  readonly surrenderShare: number;
  /** Shared by all who hold the product. */
  readonly timelines = new Timelines();
  readonly expenseEntries = new Recent<Expenses, readonly Entry[]>();

  constructor(readonly spec: ProductSpec) {
    const { kind, term, deferral = 0, guarantee = 0, benefitFrequency = 'ANNUAL', annuityTiming = 'DUE' } = spec;
    checkOneOf('kind', kind, PRODUCT_KINDS);
    if (term !== undefined) check('term', term, { ...WHOLE_YEARS, min: 1 });
    this.coverEnd = check('deferral', deferral, WHOLE_YEARS) + (term ?? Infinity);
    const m = timesAYear(benefitFrequency);
    const amounts = yearly(checkSchedule('benefitSchedule', spec.benefitSchedule));
    const cover = { start: deferral, end: this.coverEnd, m, frequency: benefitFrequency, amounts };
    if (kind === 'ANNUITY') {
      this.benefits = annuityFlows(cover, check('guarantee', guarantee, WHOLE_YEARS), annuityTiming);
    } else {
      checkTermOf(kind, term);
      if (guarantee !== 0) throw badInput(`guarantee applies to an ANNUITY only, not to ${kind}.`);
      if (annuityTiming !== 'DUE') throw badInput(`annuityTiming applies to an ANNUITY only, not to ${kind}.`);
      this.benefits = insuranceFlows(kind, cover);
    }
    this.accrualEnd = kind === 'ANNUITY' ? deferral : this.coverEnd;
    const premiums = (this.premiums = this.premiumFlow());
    const refund = cashFlow('refund', yearly([1]), { end: this.accrualEnd, m, premiums });
    this.refunds = spec.refundPremiums && this.accrualEnd > 0 ? [refund] : [];
    this.surrenderShare = checkRate('surrenderShare', spec.surrenderShare ?? 0, SHARE);
    if (spec.deathBenefitIncludesReserve && (!['TERM', 'ENDOWMENT'].includes(kind) || m !== 1 || premiums.m !== 1)) {
      throw badInput('deathBenefitIncludesReserve needs a TERM or ENDOWMENT with ANNUAL premiums and benefits.');
    }
  }

  /** Inputs that are valid but have no effect. */
  get warnings(): string[] {
    const { term = Infinity, benefitSchedule = [], premiumSchedule = [], refundPremiums } = this.spec;
    const years = this.premiums.end;
    return [
      benefitSchedule.length > term && `benefitSchedule runs past the term: only its first ${term} years are used.`,
      premiumSchedule.length > years &&
        (years === 0
          ? 'A single premium ignores premiumSchedule.'
          : `premiumSchedule runs past the last premium: only its first ${years} years are used.`),
      refundPremiums && !this.refunds.length && 'refundPremiums has no effect on an annuity without a deferral.',
      this.surrenderShare > 0 &&
        this.accrualEnd <= 1 &&
        'surrenderShare has no effect: this product has no anniversary at which it can lapse.',
    ].filter((warning) => typeof warning === 'string');
  }

  private premiumFlow(): CashFlow {
    const { premiumTerm, premiumFrequency = 'ANNUAL', premiumSchedule } = this.spec;
    if (premiumTerm !== undefined && check('premiumTerm', premiumTerm, WHOLE_YEARS) > this.coverEnd) {
      throw badInput(`premiumTerm must be at most ${this.coverEnd}, the end of cover, not ${premiumTerm}.`);
    }
    const amounts = yearly(checkSchedule('premiumSchedule', premiumSchedule));
    const [end, m] = [premiumTerm ?? this.accrualEnd, timesAYear(premiumFrequency)];
    if (end === 0) return cashFlow('single', yearly([1]), {});
    if (!amounts.byYear.slice(0, end).some(Boolean)) throw badInput('premiumSchedule needs a premium above 0.');
    return cashFlow('survival', amounts, { end, m });
  }
}

function checkSchedule(field: string, schedule: readonly number[] = [1]): readonly number[] {
  if (!schedule.length) throw badInput(`${field} needs at least one multiple; leave it out for a level amount.`);
  schedule.forEach((multiple, k) => check(`${field}[${k}]`, multiple, NOT_NEGATIVE));
  return schedule;
}
