import { check, checkOneOf, checkRate, NOT_NEGATIVE, SHARE, WHOLE_YEARS } from '../checks';
import { badInput } from '../errors';
import { type Amounts, cashFlow, type CashFlow, LEVEL, yearly } from '../flows/cash-flow';
import { type Reach, reachOf } from '../flows/horizon';
import { type Frequency, timesAYear, type Timing } from '../interest/frequency';
import { annuityFlows, checkTermOf, INSURANCE_KINDS, insuranceFlows } from '../lives/benefits';
import { implausiblePolicy } from '../plausibility';
import { INSTANT, wholePart } from '../time';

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
  /** g: year k = 0, 1, … of cover pays (1 + g)ᵏ times as much, on top of any `benefitSchedule`. */
  readonly benefitGrowth?: number;
  /** Multiples of the premium by policy year; the last repeats. */
  readonly premiumSchedule?: readonly number[];
  /** Death also returns the premiums paid, without interest. */
  readonly refundPremiums?: boolean;
  /** Death also pays the net reserve at the end of that year. */
  readonly deathBenefitIncludesReserve?: boolean;
  /** The share of the net reserve that a lapse pays. */
  readonly surrenderShare?: number;
  /** What a lapse pays at anniversaries 1, 2, …, as multiples of the sum assured; the last repeats. */
  readonly surrenderSchedule?: readonly number[];
  /** The share of an annuity that a second life gets after the first has died. */
  readonly survivorShare?: number;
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
  /** 0 where there is a `surrenderSchedule`. */
  readonly surrenderShare: number;
  readonly reach: Reach;

  constructor(readonly spec: ProductSpec) {
    const { kind, term, deferral = 0, guarantee = 0, benefitFrequency = 'ANNUAL', annuityTiming = 'DUE' } = spec;
    checkOneOf('kind', kind, PRODUCT_KINDS);
    if (term !== undefined) check('term', term, { ...WHOLE_YEARS, min: 1 });
    this.coverEnd = check('deferral', deferral, WHOLE_YEARS) + (term ?? Infinity);
    const m = timesAYear(benefitFrequency);
    const growth = checkRate('benefitGrowth', spec.benefitGrowth ?? 0);
    const amounts = scheduled('benefitSchedule', spec.benefitSchedule, growth);
    const cover = { start: deferral, end: this.coverEnd, m, frequency: benefitFrequency, amounts };
    if (kind === 'ANNUITY') {
      this.benefits = annuityFlows(cover, check('guarantee', guarantee, WHOLE_YEARS), annuityTiming);
    } else {
      checkTermOf(kind, term);
      if (guarantee !== 0) throw badInput(`guarantee applies to an ANNUITY only, not to ${kind}.`);
      if (annuityTiming !== 'DUE') throw badInput(`annuityTiming applies to an ANNUITY only, not to ${kind}.`);
      if (spec.survivorShare) throw badInput(`survivorShare applies to an ANNUITY only, not to ${kind}.`);
      this.benefits = insuranceFlows(kind, cover);
    }
    this.accrualEnd = kind === 'ANNUITY' ? deferral : this.coverEnd;
    const premiums = (this.premiums = this.premiumFlow());
    const refund = cashFlow('refund', LEVEL, { end: this.accrualEnd, m, premiums });
    this.refunds = spec.refundPremiums && this.accrualEnd > 0 ? [refund] : [];
    const surrenderShare = checkRate('surrenderShare', spec.surrenderShare ?? 0, SHARE);
    if (spec.surrenderSchedule) scheduled('surrenderSchedule', spec.surrenderSchedule);
    this.surrenderShare = spec.surrenderSchedule ? 0 : surrenderShare;
    checkRate('survivorShare', spec.survivorShare ?? 0, SHARE);
    this.reach = reachOf([...this.benefits, premiums]);
    if (spec.deathBenefitIncludesReserve && (!['TERM', 'ENDOWMENT'].includes(kind) || m !== 1 || premiums.m !== 1)) {
      throw badInput('deathBenefitIncludesReserve needs a TERM or ENDOWMENT with ANNUAL premiums and benefits.');
    }
  }

  get isAnnuity(): boolean {
    return this.spec.kind === 'ANNUITY';
  }

  /** Whether no payment at this duration or after it depends on the premium. */
  isPaidUp(duration: number): boolean {
    return (
      duration > this.premiums.end + INSTANT && (this.refunds.length === 0 || duration > this.accrualEnd + INSTANT)
    );
  }

  /** By `surrenderSchedule`: linear between anniversaries, from 0 at issue or, for a single premium, the first value. */
  scheduledSurrender(duration: number): number {
    const { surrenderSchedule: values = [0] } = this.spec;
    const atIssue = this.premiums.kind === 'single' ? values[0] : 0;
    const atAnniversary = (year: number) => (year === 0 ? atIssue : values[Math.min(year, values.length) - 1]);
    const year = wholePart(duration);
    return atAnniversary(year) + Math.max(0, duration - year) * (atAnniversary(year + 1) - atAnniversary(year));
  }

  get warnings(): string[] {
    return [...this.idleInputs, ...implausiblePolicy(this.spec)];
  }

  /** Warnings of inputs that are valid but have no effect. */
  get idleInputs(): string[] {
    const { term = Infinity, benefitSchedule = [], premiumSchedule = [], refundPremiums } = this.spec;
    const { surrenderShare, surrenderSchedule } = this.spec;
    const surrender = surrenderSchedule ? 'surrenderSchedule' : surrenderShare ? 'surrenderShare' : undefined;
    const years = this.premiums.end;
    return [
      benefitSchedule.length > term && `benefitSchedule runs past the term: only its first ${term} years are used.`,
      premiumSchedule.length > years &&
        (years === 0
          ? 'A single premium ignores premiumSchedule.'
          : `premiumSchedule runs past the last premium: only its first ${years} years are used.`),
      refundPremiums && !this.refunds.length && 'refundPremiums has no effect on an annuity without a deferral.',
      surrender !== undefined &&
        this.accrualEnd <= 1 &&
        `${surrender} has no effect${this.accrualEnd ? ' unless lapseTiming is MONTHLY' : ''}: ` +
          'this product has no anniversary at which it can lapse.',
      Boolean(surrenderSchedule && surrenderShare) && 'surrenderShare has no effect beside surrenderSchedule.',
    ].filter((warning) => typeof warning === 'string');
  }

  private premiumFlow(): CashFlow {
    const { premiumTerm, premiumFrequency = 'ANNUAL', premiumSchedule } = this.spec;
    if (premiumTerm !== undefined && check('premiumTerm', premiumTerm, WHOLE_YEARS) > this.coverEnd) {
      throw badInput(`premiumTerm must be at most ${this.coverEnd}, the end of cover, not ${premiumTerm}.`);
    }
    const amounts = scheduled('premiumSchedule', premiumSchedule);
    const [end, m] = [premiumTerm ?? this.accrualEnd, timesAYear(premiumFrequency)];
    if (end === 0) return cashFlow('single', LEVEL, {});
    if (!amounts.byYear.slice(0, end).some(Boolean)) throw badInput('premiumSchedule needs a premium above 0.');
    return cashFlow('survival', amounts, { end, m });
  }
}

function scheduled(field: string, schedule: readonly number[] | undefined, growth = 0): Amounts {
  if (!schedule) return growth === 0 ? LEVEL : yearly([1], 0, growth);
  if (!schedule.length) throw badInput(`${field} needs at least one multiple; leave it out for a level amount.`);
  schedule.forEach((multiple, k) => check(`${field}[${k}]`, multiple, NOT_NEGATIVE));
  return yearly(schedule, 0, growth);
}
